import Moatcheck.Reading.Expressions

/-! The text of a claim. -/
namespace Moatcheck
namespace Parser

def player : Parser Nat := do
  let token ← next
  expect ((readNat token.toList).filter fun _ => token.length == 1) (.unreadable s!"{quote token} is not a player")

def coalition : Parser (List Nat) := needs "[" *> separated "," player <* needs "]"

def quantities : List (String × Quantity) := [("totalShare", .totalShare), ("akrDual", .akrDual), ("optimum", .optimum),
  ("undirectedCut", .undirectedCut), ("liftedCut", .liftedCut), ("forestCost", .forestCost), ("unjoined", .unjoined),
  ("overload", .overload)]

def name : String → Parser (Option Name)
  | "pairs" => return some .pairs
  | "distance" => return some (.quantity (.distance (← needs "(" *> player <* needs ")")) none)
  | "share" => do
    let payer ← needs "(" *> player
    let players ← if ← takes "," then some <$> coalition else pure none
    needs ")"
    return some (.quantity (.share payer) players)
  | word => (quantities.lookup word).mapM fun quantity => do
    return .quantity quantity (← if ← takes "(" then some <$> coalition <* needs ")" else pure none)

def comparison : Parser Comparison := do
  let side := expression fun word => return (← name word).map .var
  let left ← side
  if ← takes "<=" then return ⟨left, .atMost, ← side⟩
  if ← takes ">=" then return ⟨left, .atLeast, ← side⟩
  needs "=="
  return ⟨left, .equal, ← side⟩

/-- The hypotheses and the conclusion. -/
def claim : Parser (List Comparison × List Comparison) := do
  let first ← separated "&&" comparison
  if ← takes "implies" then return (first, ← separated "&&" comparison) else return ([], first)

end Parser

/-- The least number of pairs, from 1, for which every player exists that the expression names. -/
def Expr.leastPairs : Expr Name → Nat
  | var (.quantity q coalition) =>
    1 + (coalition.getD []).foldl max (match q with | .distance j | .share j => j | _ => 0)
  | apply _ a b => max a.leastPairs b.leastPairs
  | _ => 1

end Moatcheck
