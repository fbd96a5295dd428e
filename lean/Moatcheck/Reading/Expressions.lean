import Moatcheck.Reading.Words

/-! The arithmetic of claims and rules, by recursive descent. -/
namespace Moatcheck

def exponentLength : List Char → Nat
  | e :: rest =>
    let sign := if rest.head? == some '+' || rest.head? == some '-' then 1 else 0
    let digits := ((rest.drop sign).takeWhile Char.isDigit).length
    if (e == 'e' || e == 'E') && 0 < digits then 1 + sign + digits else 0
  | [] => 0

def tokenLength (text : List Char) : Nat :=
  let number := (text.takeWhile fun c => c.isDigit || c == '.').length
  if 0 < number then number + exponentLength (text.drop number)
  else if text.head?.any Char.isAlpha then (text.takeWhile fun c => c.isAlphanum || c == '_').length
  else if ["<=", ">=", "==", "&&"].contains (String.ofList (text.take 2)) then 2
  else 1

def tokens (text : String) : List String := Id.run do
  let mut rest := text.toList
  let mut found := #[]
  while !rest.isEmpty do
    found := found.push (String.ofList (rest.take (tokenLength rest)))
    rest := rest.drop (tokenLength rest)
  return found.toList.filter (· != " ")

/-- Reads "2", "0.25" or "1e-6". -/
def readDecimal (text : String) : Option Rat := do
  let text := text.toLower.toList
  let (number, power) := (splitAt 'e' text).getD (text, ['0'])
  let (whole, fraction) := (splitAt '.' number).getD (number, [])
  guard (power.countP Char.isDigit ≤ 2)
  let power ← readInt (power.filter (· != '+'))
  let digits ← readNat (whole ++ fraction)
  return digits * (10 : Rat) ^ (power - fraction.length)

abbrev Parser := StateT (List String) Checked

namespace Parser

def next : Parser String := modifyGet fun tokens => (tokens.headD "", tokens.tail)

def takes (token : String) : Parser Bool :=
  modifyGet fun tokens => if tokens.head? == some token then (true, tokens.tail) else (false, tokens)

def needs (token : String) : Parser Unit := do
  let present ← takes token
  let rest ← get
  readable present s!"the text lacks \"{token}\" before {quote (" ".intercalate rest)}"

def separated {α : Type} (mark : String) (item : Parser α) : Parser (List α) := do
  let mut items := #[← item]
  while ← takes mark do items := items.push (← item)
  return items.toList

variable {V : Type}

def chain (operators : List (String × Operator)) (operand : Parser (Expr V)) : Parser (Expr V) := do
  let mut left ← operand
  repeat
    let some operator := operators.lookup ((← get).headD "") | break
    left := .apply operator left (← next *> operand)
  return left

def sumOf (factor : Parser (Expr V)) : Parser (Expr V) :=
  chain [("+", .add), ("-", .sub)] (chain [("*", .mul), ("/", .div)] factor)

/-- `named` reads what a word stands for, if it is known. -/
def factor (named : String → Parser (Option (Expr V))) (depth : Nat) : Parser (Expr V) := do
  let depth + 1 := depth | throw (.unreadable "the text is nested too deeply")
  let word ← next
  match word with
  | "-" => return .apply .mul (.number (-1)) (← factor named depth)
  | "(" => sumOf (factor named depth) <* needs ")"
  | "min" | "max" =>
    let first ← needs "(" *> sumOf (factor named depth)
    let second ← needs "," *> sumOf (factor named depth) <* needs ")"
    return .apply (if word == "min" then .min else .max) first second
  | _ =>
    if let some known ← named word then return known
    return .number (← expect (readDecimal word) (.unreadable s!"{quote word} is not a number or a known name"))

def expression (named : String → Parser (Option (Expr V))) : Parser (Expr V) := sumOf (factor named 2000)

def whole {α : Type} (parser : Parser α) (text : String) : Checked α := do
  let (result, rest) ← parser.run (tokens text)
  readable rest.isEmpty s!"the text goes on with {quote (" ".intercalate rest)}"
  return result

end Parser
end Moatcheck
