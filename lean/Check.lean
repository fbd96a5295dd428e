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
    | .forestCost => ("forestCost", [])
    | .unjoined => ("unjoined", [])
    | .overload => ("overload", [])
  let arguments := player.map toString ++ coalition.toList.map toString
  if arguments.isEmpty then name else s!"{name}({", ".intercalate arguments})"

/-- At the `level` 0 a sum needs no brackets, at 1 a product needs none, and at 2 both do. -/
def showExpr {V : Type} (showVar : V → String) (level : Nat) (e : Expr V) : String :=
  let upTo (most : Nat) (text : String) := if level ≤ most then text else s!"({text})"
  match e with
  | .number q => showNumber q
  | .var v => showVar v
  | .apply .div (.number p) (.number q) => upTo 1 s!"{showNumber p}/{showNumber q}"
  | .apply operator a b =>
    let left level := showExpr showVar level a
    let right level := showExpr showVar level b
    match operator with
    | .add => upTo 0 s!"{left 0} + {right 1}"
    | .sub => upTo 0 s!"{left 0} - {right 1}"
    | .mul =>
      let isNegation := match a with | .number q => q == -1 | _ => false
      if isNegation then s!"-{right 2}" else upTo 1 s!"{left 1} * {right 2}"
    | .div => upTo 1 s!"{left 1} / {right 2}"
    | .min => s!"min({left 0}, {right 0})"
    | .max => s!"max({left 0}, {right 0})"

def showComparisons (comparisons : List Comparison) : String :=
  let side := showExpr (fun | Name.pairs => "pairs" | .quantity quantity coalition => showQuantity quantity coalition) 0
  " && ".intercalate <| comparisons.map fun c =>
    s!"{side c.left} {match c.relation with | .atMost => "<=" | .atLeast => ">=" | .equal => "=="} {side c.right}"

/-- The header's `method` only chooses between names of the same rule. -/
def showRule (method : String) (rule : Rule) : String :=
  let field (name : String) (variables : List String) (e : Expr Nat) :=
    s!"{name} = {showExpr (variables.getD · "0") 0 e}"
  let death := rule.death.toList.map (field "death" ["distance", "longest", "shortest"])
  let speed := if rule.speed = .number 1 then [] else [field "speed" ["live"] rule.speed]
  let budget := if rule.budget = 0 then [] else [s!"budget = {rule.budget}"]
  let split := if rule.split = .number 1 then [] else [field "split" ["live", "rank"] rule.split]
  match method, rule.death, speed ++ split with
  | "timed", some (.apply .mul (.number lambda) (.var 0)), [] =>
    s!"timed moat growing with lambda = {lambda} and epsilon = {rule.budget}"
  | "relaxed", none, [] => s!"relaxed moat growing with epsilon = {rule.budget}"
  | _, _, _ =>
    if rule = kls then "KLS"
    else if rule = akr then "AKR"
    else s!"the rule \"{"; ".intercalate (death ++ speed ++ budget ++ split)}\""

def sentence (method : String) (claim : Claim) : String :=
  let hypotheses := if claim.hypotheses.isEmpty then "" else s!"{showComparisons claim.hypotheses} implies "
  let text := hypotheses ++ showComparisons claim.conclusion
  let usesRule := ["share", "Share", "forestCost", "unjoined", "overload"].any (text.contains ·)
  let rule := if usesRule then s!"for {showRule method claim.rule}, " else ""
  let counts := if claim.least = 0 then "at most " else if claim.least = claim.most then "" else s!"{claim.least} to "
  let pairs := if claim.most = 1 then "pair" else "pairs"
  let root := if claim.rooted then " from one root" else ""
  let ties := if text.contains "forestCost" then " and every order of tied edges" else ""
  s!"{text}, {rule}on every graph with {counts}{claim.most} {pairs}{root}, for all non-negative real costs{ties}."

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
