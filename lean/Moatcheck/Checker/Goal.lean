import Moatcheck.Checker.Cases
import Moatcheck.Moats.Shares

/-! What one proof must show: that on no graph with `k` pairs the excess is positive while the given guards hold. -/
namespace Moatcheck

instance (rule : Rule) (k : Nat) : Decidable (rule.Moves k) := by unfold Rule.Moves; infer_instance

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

def rankedAmong (players ranking : List Nat) : List Nat := ranking.filter (· ∈ players)

/-- In a `generic` cover every guard counts as strict. Any other cover is exact. -/
structure Goal where
  (rule : Rule) (rooted : Bool) (k : Nat) (excess : Form) (given : List Guard) (terms : List Term) (generic : Bool)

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

/-- The edges join each pair of the coalition. -/
def joins (players : List Nat) (edges : List Pair) : Bool :=
  let label := labels goal.size edges
  (goal.pairs players).all fun p => label.get p.1 = label.get p.2

def forms : List Form := goal.excess :: goal.given.map (·.form.get)
def isFromAbove (term : Term) : Bool := goal.forms.any (0 < ·.coefficient (.term term))

def isFromBelow (term : Term) : Bool :=
  if goal.generic then !goal.isFromAbove term else goal.forms.any (·.coefficient (.term term) < 0)

/-- The excess is a multiple of this term. -/
def standsAlone (term : Term) : Bool := goal.excess.same [(.term term, goal.excess.coefficient (.term term))]

/-- Whether a value can depend on how tied pairs rank. -/
def ranksTies : Bool := goal.terms.any fun term => match term.quantity with
  | .liftedCut | .overload => true
  | .share _ => goal.rule.usesRank
  | _ => false

def firstGuards : List Guard :=
  .strict goal.excess :: (goal.edges.map (.weak <| .distance ·) ++
    goal.terms.map (fun term => .weak (.var (.term term))) ++
    (goal.edges.flatMap fun p => ((List.range goal.size).filter fun w => w != p.1 && w != p.2).map fun w =>
      .weak (((Form.distance (p.1, w)).add (.distance (w, p.2))).sub (.distance p))) ++ goal.given)

def WellFormed : Prop :=
  (∀ term ∈ goal.terms, term.Exists goal.k) ∧ (∀ f ∈ goal.forms, ∀ a ∈ f, !(a.1 matches .part ..)) ∧
    (goal.generic → goal.given.isEmpty)

instance : Decidable goal.WellFormed := by unfold WellFormed; infer_instance

/-- The guard from a bound on a term. In a generic cover the term must fit strictly between 0 and the bound. -/
def upperBound (term : Term) (bound : Form) : Checked Guard := do
  demand (goal.isFromAbove term) "the claim needs a lower bound on this term"
  demand (!goal.generic || goal.standsAlone term || term.quantity ≠ .overload && bound.isPlain && !bound.isZero)
    "this upper bound leaves no room for a positive term"
  return .weak (bound.sub (.var (.term term)))

def lowerBound (term : Term) (bound : Form) : Checked Guard := do
  demand (goal.isFromBelow term) "the claim needs an upper bound on this term"
  return .weak ((Form.var (.term term)).sub bound)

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

def KeepsViolation : Prop :=
  (goal.excess.rename (goal.varImage image)).same goal.excess ∧
    (∀ term ∈ goal.terms, goal.termImage image term ∈ goal.terms) ∧
    (∀ guard ∈ goal.given, ∃ other ∈ goal.given,
      other.isStrict = guard.isStrict ∧ (guard.form.get.rename (goal.varImage image)).same other.form.get) ∧
    (goal.generic = false → goal.ranksTies → ∀ j < goal.k, goal.playerImage image j = j)

instance : Decidable (goal.KeepsViolation image) := by unfold KeepsViolation; infer_instance

def moves (p : Pair) : Bool := Var.between (image p.1) (image p.2) ≠ .between p.1 p.2

end Goal
end Moatcheck
