import Moatcheck.Reading.Words

/-! The text of a claim, by recursive descent. -/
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
  readable present s!"the claim lacks \"{token}\" before {quote (" ".intercalate rest)}"

def player : Parser Nat := do
  let token ← next
  expect ((readNat token.toList).filter fun _ => token.length == 1) (.unreadable s!"{quote token} is not a player")

def separated {α : Type} (mark : String) (item : Parser α) : Parser (List α) := do
  let mut items := #[← item]
  while ← takes mark do items := items.push (← item)
  return items.toList

def coalition : Parser (List Nat) := needs "[" *> separated "," player <* needs "]"

def quantities : List (String × Quantity) := [("totalShare", .totalShare), ("akrDual", .akrDual), ("optimum", .optimum),
  ("undirectedCut", .undirectedCut), ("liftedCut", .liftedCut)]

def chain (operators : List (String × (Expr → Expr → Expr))) (operand : Parser Expr) : Parser Expr := do
  let mut left ← operand
  repeat
    let some operator := operators.lookup ((← get).headD "") | break
    left := operator left (← next *> operand)
  return left

def sumOf (factor : Parser Expr) : Parser Expr :=
  chain [("+", .add), ("-", .sub)] (chain [("*", .mul), ("/", .div)] factor)

def factor (depth : Nat) : Parser Expr := do
  let depth + 1 := depth | throw (.unreadable "the claim is nested too deeply")
  match ← next with
  | "-" => return .neg (← factor depth)
  | "(" => sumOf (factor depth) <* needs ")"
  | "pairs" => return .pairs
  | "distance" => return .quantity (.distance (← needs "(" *> player <* needs ")")) none
  | "share" =>
    let payer ← needs "(" *> player
    let players ← if ← takes "," then some <$> coalition else pure none
    needs ")"
    return .quantity (.share payer) players
  | token =>
    match quantities.lookup token with
    | some quantity => return .quantity quantity (← if ← takes "(" then some <$> coalition <* needs ")" else pure none)
    | none => return .number (← expect (readDecimal token) (.unreadable s!"{quote token} is not a number or a quantity"))

def expression : Parser Expr := sumOf (factor 2000)

def comparison : Parser Comparison := do
  let left ← expression
  if ← takes "<=" then return .atMost left (← expression)
  if ← takes ">=" then return .atLeast left (← expression)
  needs "=="
  return .equal left (← expression)

end Parser

def readComparisons (text : String) : Checked (List Comparison) := do
  let tokens := tokens text
  if let some word := tokens.find? ["implies", "min", "max", "forestCost", "unjoined", "overload"].contains then
    throw (.unreadable s!"the verified checker does not cover claims with \"{word}\"")
  let (comparisons, rest) ← (Parser.separated "&&" Parser.comparison).run tokens
  readable rest.isEmpty s!"the claim goes on with {quote (" ".intercalate rest)}"
  return comparisons

/-- The least number of pairs, from 1, for which every player exists that the expression names. -/
def Expr.leastPairs : Expr → Nat
  | quantity q coalition => 1 + (coalition.getD []).foldl max (match q with | .distance j | .share j => j | _ => 0)
  | neg a => a.leastPairs
  | add a b | sub a b | mul a b | div a b => max a.leastPairs b.leastPairs
  | _ => 1

end Moatcheck
