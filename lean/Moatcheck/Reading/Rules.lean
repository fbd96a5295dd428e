import Moatcheck.Checker.Proof
import Moatcheck.Reading.Expressions

/-! A rule in one line. Its parameters are replaced by their values. -/
namespace Moatcheck

def ruleFields : List (String × List String) :=
  [("death", ["distance", "longest", "shortest"]), ("speed", ["live"]), ("budget", []), ("split", ["live", "rank"])]

def constantAt (e : Expr Nat) (values : List Nat) : Checked Rat := do
  let _ ← e.cases fun i => pure (values.getD i 0, [])
  return e.at (values.map Nat.cast)

/-- The rule must be legal for every moat that so many pairs can make. -/
def Rule.validate (rule : Rule) (pairs : Nat) : Checked Unit := do
  readable (0 ≤ rule.budget) "the budget of the rule is negative"
  for live in List.range' 1 (2 * pairs) do
    readable (0 < (← constantAt rule.speed [live])) "a speed of the rule is not positive"
    let weights ← (List.range' 1 (min live pairs)).mapM fun rank => constantAt rule.split [live, rank]
    readable (weights.all (0 ≤ ·)) "a weight of the rule is negative"
    readable ((weights.take ((live + 1) / 2)).any (0 < ·))
      "the rule can give every live terminal of a moat the weight 0"
  if let some death := rule.death then discard (death.times fun i => pure (0, .distance (0, i)))

def readRuleText (text : String) (params : List (String × Rat)) : Checked Rule := do
  readable (text.length ≤ 2000) "a rule must be up to 2,000 characters"
  let reserved := ["min", "max"] ++ ruleFields.flatMap fun (name, variables) => name :: variables
  readable (params.all fun (name, _) => name.front.isAlpha && (tokens text).contains name && !reserved.contains name)
    "\"params\" does not fit the method"
  let fields ← (text.splitOn ";").mapM fun part => do
    let (name, variables, rest) ← expect (do
      let (name, rest) ← splitAt '=' part.toList
      let [name] := tokens (String.ofList name) | none
      return (name, ← ruleFields.lookup name, rest)) (.unreadable s!"{quote part} is no field of a rule")
    let named (word : String) : Parser (Option (Expr Nat)) :=
      return (variables.idxOf? word).map .var <|> (params.lookup word).map .number
    return (name, ← (Parser.expression named).whole (String.ofList rest))
  readable (fields.map (·.1)).Nodup "the rule has a field twice"
  let given (name : String) (otherwise : Rat) := (fields.lookup name).getD (.number otherwise)
  return ⟨fields.lookup "death", given "speed" 1, ← constantAt (given "budget" 0) [], given "split" 1⟩

/-- The lines for which the four methods stand, and their parameters. -/
def methods : List (String × String × List String) := [("kls", "death = distance / 2", []), ("akr", "speed = 1", []),
  ("timed", "death = lambda * distance; budget = epsilon", ["lambda", "epsilon"]),
    ("relaxed", "budget = epsilon", ["epsilon"])]

end Moatcheck
