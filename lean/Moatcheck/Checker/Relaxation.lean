import Moatcheck.Checker.Goal
import Moatcheck.Cuts.Primal
import Moatcheck.Cuts.Shapes

/-! The two linear programmes on the complete graph of a coalition's points, and dual solutions made of forms. -/
namespace Moatcheck

/-- For (LC-D) the `pairs` are in the order of their rank. -/
structure Relaxation where
  (lifted : Bool) (pairs : List Pair) (points : List Nat)
  /-- The primal's variables: an edge, or a pair with its place in `pairs`. Each costs the distance of its ends. -/
  columns : List (Pair × Option Nat)

def Relaxation.needs (lp : Relaxation) (S : Cut) : Bool :=
  if lp.lifted then (responsible lp.pairs S).isSome else lp.pairs.any (separates S)

def Relaxation.entry (lp : Relaxation) : Pair × Option Nat → Cut → Nat
  | (p, none), S => (separates S p).toNat
  | (p, some i), S => occurrences lp.pairs i p S

def Goal.undirected (goal : Goal) (players : List Nat) : Relaxation :=
  ⟨false, goal.pairs players, goal.points players, (twosOf (goal.points players)).map (·, none)⟩

def Goal.lifted (goal : Goal) (players ranking : List Nat) : Relaxation :=
  let ranked := rankedAmong players ranking
  ⟨true, goal.pairs ranked, goal.points players, (twosOf (goal.points players)).map (·, none) ++
    players.flatMap fun j => (ranked.zipIdx.filter (·.1 = j)).map fun a => (pairOf goal.rooted a.1, some a.2)⟩

def Goal.relaxation (goal : Goal) (ranking : Option (List Nat)) (term : Term) : Checked Relaxation :=
  match term.quantity, ranking with
  | .undirectedCut, _ => .ok (goal.undirected term.players)
  | .liftedCut, some ranking => .ok (goal.lifted term.players ranking)
  | .liftedCut, none => .error (.wrong "the lifted relaxation needs a ranking")
  | _, _ => .error (.wrong "the claim has no term that this step can bound")

/-- Cuts, each given by its points, with forms as their values. -/
abbrev Raised := List (Side × Form)

def Raised.value (y : Raised) : Form := Form.total y (·.2)
def Raised.load (y : Raised) (entry : Cut → Nat) : Form := Form.total y fun c => c.2.scale (entry c.1.contains)
def Raised.between (y : Raised) (p : Pair) : Form := y.load fun S => (separates S p).toNat

def Relaxation.slacks (lp : Relaxation) (y : Raised) : List Form :=
  lp.columns.map fun column => (Form.distance column.1).sub (y.load (lp.entry column))

/-- Each edge of a term's tree has a variable of its own. -/
def Term.parts (term : Term) (sides : List Side) : Raised := sides.zipIdx.map fun a => (a.1, .var (.part term a.2))

instance (T : List Nat) (A B : Cut) : Decidable (Cross T A B) := by unfold Cross; infer_instance

/-- The ways to group a coalition's points. All pairs from one root are in one tree. -/
def Goal.groupings (goal : Goal) (players : List Nat) : List (List (List Nat)) :=
  (if goal.rooted then [[players]] else Moatcheck.groupings players.reverse).map (·.map goal.points)

end Moatcheck
