import Moatcheck.Reading.Files
import Moatcheck.Soundness.Claims

/-!
The verified checker. It prints "Proved" only from a proof that a claim holds, and prints that claim from its parse.
So this file and `Spec.lean` are all that a reader of its output must check.
-/
open Moatcheck

def showNumber (q : Rat) : String :=
  match (List.range 2100).find? fun places => 0 ≤ q && (q * 10 ^ places).den = 1 with
  | some 0 => toString q
  | some places =>
    let digits := (toString (q * 10 ^ places)).toList.leftpad (places + 1) '0'
    String.ofList (digits.take (digits.length - places) ++ '.' :: digits.drop (digits.length - places))
  | none => s!"({q})"

def showQuantity (quantity : Quantity) (coalition : Option (List Nat)) : String :=
  let (name, player) : String × List Nat := match quantity with
    | .distance j => ("distance", [j])
    | .share j => ("share", [j])
    | .totalShare => ("totalShare", [])
    | .akrDual => ("akrDual", [])
    | .optimum => ("optimum", [])
    | .undirectedCut => ("undirectedCut", [])
    | .liftedCut => ("liftedCut", [])
  let arguments := player.map toString ++ coalition.toList.map toString
  if arguments.isEmpty then name else s!"{name}({", ".intercalate arguments})"

/-- The `level` is 0 where a sum needs no brackets, 1 where a product needs none, and 2 where only a factor can stand. -/
def showExpr (level : Nat) (e : Expr) : String :=
  let upTo (most : Nat) (text : String) := if level ≤ most then text else s!"({text})"
  match e with
  | .number q => showNumber q
  | .pairs => "pairs"
  | .quantity quantity coalition => showQuantity quantity coalition
  | .neg a => s!"-{showExpr 2 a}"
  | .add a b => upTo 0 s!"{showExpr 0 a} + {showExpr 1 b}"
  | .sub a b => upTo 0 s!"{showExpr 0 a} - {showExpr 1 b}"
  | .mul a b => upTo 1 s!"{showExpr 1 a} * {showExpr 2 b}"
  | .div (.number p) (.number q) => upTo 1 s!"{showNumber p}/{showNumber q}"
  | .div a b => upTo 1 s!"{showExpr 1 a} / {showExpr 2 b}"

def showComparison : Comparison → String
  | .atMost a b => s!"{showExpr 0 a} <= {showExpr 0 b}"
  | .atLeast a b => s!"{showExpr 0 a} >= {showExpr 0 b}"
  | .equal a b => s!"{showExpr 0 a} == {showExpr 0 b}"

/-- The header's `method` only chooses between two names of the same rule. -/
def showRule (method : String) (rule : Rule) : String :=
  if rule = kls && method = "kls" then "KLS"
  else if rule = akr && method = "akr" then "AKR"
  else match rule.lambda with
    | some lambda => s!"timed moat growing with lambda = {lambda} and epsilon = {rule.epsilon}"
    | none => s!"relaxed moat growing with epsilon = {rule.epsilon}"

def sentence (method : String) (claim : Claim) : String :=
  let text := " && ".intercalate (claim.comparisons.map showComparison)
  let rule := if text.toLower.contains "share" then s!"for {showRule method claim.rule}, " else ""
  let counts := if claim.least = 0 then "at most " else if claim.least = claim.most then "" else s!"{claim.least} to "
  let pairs := if claim.most = 1 then "pair" else "pairs"
  let root := if claim.rooted then " from one root" else ""
  s!"{text}, {rule}on every graph with {counts}{claim.most} {pairs}{root}, for all non-negative real costs."

def proved (method : String) (claim : Claim) (_ : claim.Holds) : String := s!"Proved: {sentence method claim}"

def complain (cause : String) (exitCode : UInt32) : IO UInt32 := IO.eprintln s!"checker: {cause}" *> pure exitCode

def main (arguments : List String) : IO UInt32 := do
  match ← (checkFiles arguments).run.toBaseIO with
  | .error error => complain (toString error) 2
  | .ok (.error (.wrong cause)) => complain cause 1
  | .ok (.error (.unreadable cause)) => complain cause 2
  | .ok (.ok verdicts) =>
    let mut theorems := #[]
    let mut exitCode := 0
    for ⟨claim, method, result⟩ in verdicts do
      match result with
      | .ok ⟨finished⟩ => theorems := theorems.push (proved method claim finished.holds)
      | .error lack => exitCode ← complain s!"{lack} from the proof of: {sentence method claim}" 2
    theorems.toList.eraseDups.forM IO.println
    return exitCode
