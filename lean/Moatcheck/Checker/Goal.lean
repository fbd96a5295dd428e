import Moatcheck.Checker.Form
import Moatcheck.Graph.Walks

/-! What one proof must show: that a form, the excess, is at most 0 on every graph with `k` pairs. -/
namespace Moatcheck

/-- A file that is `wrong` does not prove its claims. One that is `unreadable` is not in a format that is covered. -/
inductive Fault
  | wrong (cause : String)
  | unreadable (cause : String)

abbrev Checked := Except Fault

@[macro_inline] def demand (condition : Bool) (cause : String) : Checked Unit :=
  if condition then .ok () else .error (.wrong cause)

@[macro_inline] def readable (condition : Bool) (cause : String) : Checked Unit :=
  if condition then .ok () else .error (.unreadable cause)

instance (k : Nat) (term : Term) : Decidable (term.Exists k) := by
  unfold Term.Exists
  split <;> infer_instance

def Quantity.rename (image : Nat → Nat) : Quantity → Quantity
  | distance j => distance (image j)
  | share j => share (image j)
  | other => other

/-- Player `j` has the points 2j and 2j + 1 or, if rooted, 0 and j + 1. -/
def pairOf (rooted : Bool) (j : Nat) : Pair := if rooted then (0, j + 1) else (2 * j, 2 * j + 1)

/-- Every two of some points in rising order, lexicographically. -/
def twosOf (points : List Nat) : List Pair := points.flatMap fun u => (points.filter (u < ·)).map (u, ·)

structure Goal where
  (rule : Rule) (rooted : Bool) (k : Nat) (excess : Form) (terms : List Term)

namespace Goal
variable (goal : Goal)

def size : Nat := if goal.rooted then goal.k + 1 else 2 * goal.k
def pairs (players : List Nat) : List Pair := players.map (pairOf goal.rooted)

/-- The points of a coalition, in rising order. -/
def points (players : List Nat) : List Nat := (List.range goal.size).filter (terminals (goal.pairs players)).contains

/-- Every two points: first the pairs, and then the others. -/
def edges : List Pair :=
  let pairs := goal.pairs (List.range goal.k)
  pairs ++ (twosOf (List.range goal.size)).filter (!pairs.contains ·)

def isFromAbove (term : Term) : Bool := 0 < goal.excess.coefficient (.term term)

def firstGuards : List Form :=
  goal.excess :: (goal.edges.map Form.distance ++ goal.terms.map (fun term => .var (.term term)) ++
    goal.edges.flatMap fun p => ((List.range goal.size).filter fun w => w != p.1 && w != p.2).map fun w =>
      ((Form.distance (p.1, w)).add (.distance (w, p.2))).sub (.distance p))

def WellFormed : Prop :=
  (∀ term ∈ goal.terms, term.Exists goal.k) ∧ ∀ a ∈ goal.excess, !(a.1 matches .part ..)

instance : Decidable goal.WellFormed := by unfold WellFormed; infer_instance

/-- The guard from a bound on a term. -/
def upperBound (term : Term) (bound : Form) : Checked Form := do
  demand (goal.isFromAbove term) "the claim needs a lower bound on this term"
  demand (bound.isPlain && !bound.isZero) "an upper bound must be a form in the distances other than 0"
  return bound.sub (.var (.term term))

def lowerBound (term : Term) (bound : Form) : Checked Form := do
  demand (!goal.isFromAbove term) "the claim needs an upper bound on this term"
  return (Form.var (.term term)).sub bound

/-! A symmetry takes each point `u` to `image u`, and so renames the players, the terms and the variables. -/
variable (image : Nat → Nat)

def playerImage (j : Nat) : Nat :=
  let p := pairOf goal.rooted j
  (goal.pairs (List.range goal.k)).findIdx fun q => q = (image p.1, image p.2) || q = (image p.2, image p.1)

def termImage (term : Term) : Term where
  players := (List.range goal.k).filter (term.players.map (goal.playerImage image)).contains
  quantity := term.quantity.rename (goal.playerImage image)

def varImage : Var → Var
  | .distance u v => .between (image u) (image v)
  | .term term => .term (goal.termImage image term)
  | other => other

def Permutes (n : Nat) (f : Nat → Nat) : Prop :=
  ((List.range n).map f).Perm (List.range n) ∧ ∀ a < n, ∀ b < n, f a = f b → a = b

instance (n : Nat) (f : Nat → Nat) : Decidable (Permutes n f) := by unfold Permutes; infer_instance

def KeepsExcess : Prop :=
  (goal.excess.rename (goal.varImage image)).same goal.excess ∧ ∀ term ∈ goal.terms, goal.termImage image term ∈ goal.terms

instance : Decidable (goal.KeepsExcess image) := by unfold KeepsExcess; infer_instance

def moves (p : Pair) : Bool := Var.between (image p.1) (image p.2) ≠ .between p.1 p.2

end Goal
end Moatcheck
