/-!
# The specification

Every definition that the statements in `Theorems.lean` use. Numbers in brackets are the equations of Könemann,
Leonardi, Schäfer and van Zwam, *From Primal-Dual to Cost Shares and Back*.
-/
namespace Moatcheck
open Classical

/-- Costs lie in any linearly ordered field, such as the rationals or the reals. -/
class OrderedField (K : Type) extends
  Lean.Grind.Field K, LE K, LT K, Std.IsLinearOrder K, Std.LawfulOrderLT K, Lean.Grind.OrderedRing K

variable {K : Type} [OrderedField K]
instance : NatCast K := Lean.Grind.Semiring.natCast
instance : IntCast K := Lean.Grind.Ring.intCast

def ofRat (q : Rat) : K := (q.num : K) / (q.den : K)
def sum {α : Type} (items : List α) (f : α → K) : K := (items.map f).sum
def IsLeast (P : K → Prop) (x : K) : Prop := P x ∧ ∀ z, P z → x ≤ z
def IsGreatest (P : K → Prop) (x : K) : Prop := P x ∧ ∀ z, P z → z ≤ x

/-! ## Instances and forests -/

abbrev Vertex := Nat
abbrev Pair := Vertex × Vertex

structure Edge (K : Type) where
  (u v : Vertex)
  cost : K

/-- Edges are undirected. Loops and parallel edges are allowed. -/
abbrev Graph (K : Type) := List (Edge K)

def cost (F : Graph K) : K := sum F (·.cost)

/-- `Walk G u v x`: some walk from `u` to `v` has the length `x`. -/
inductive Walk (G : Graph K) : Vertex → Vertex → K → Prop
  | nil (u) : Walk G u u 0
  | edge {e} : e ∈ G → Walk G e.u e.v e.cost
  | symm {u v x} : Walk G u v x → Walk G v u x
  | trans {u v w x z} : Walk G u v x → Walk G v w z → Walk G u w (x + z)

def Connected (G : Graph K) (u v : Vertex) : Prop := ∃ x, Walk G u v x
def Joins (F : Graph K) (R : List Pair) : Prop := ∀ p ∈ R, Connected F p.1 p.2

/-- Each entry of `R` is a player with two terminals of its own, even where terminals share a vertex. -/
def IsInstance (G : Graph K) (R : List Pair) : Prop := (∀ e ∈ G, 0 ≤ e.cost) ∧ Joins G R

def terminals (R : List Pair) : List Vertex := R.flatMap fun p => [p.1, p.2]

/-- The length of a shortest walk. Every pair of an instance has one, by `distance_exists`. -/
noncomputable def distance (G : Graph K) (p : Pair) : K :=
  if h : ∃ x, IsLeast (Walk G p.1 p.2) x then h.choose else 0

def IsOptimum (G : Graph K) (R : List Pair) : K → Prop :=
  IsLeast fun x => ∃ F, F ⊆ G ∧ Joins F R ∧ x = cost F

/-! ## The linear programmes -/

/-- A set of vertices. -/
abbrev Cut := Vertex → Bool

def separates (S : Cut) (p : Pair) : Bool := S p.1 != S p.2

/-- Cuts with their values. If a cut is listed more than once, its values add up. -/
abbrev Dual (K : Type) := List (Cut × K)

def total (y : Dual K) : K := sum y (·.2)

/-- The sum of y_S over the cuts with the property `P`. -/
def weight (y : Dual K) (P : Cut → Bool) : K := sum y fun c => if P c.1 then c.2 else 0

def load (y : Dual K) (e : Edge K) : K := weight y (separates · (e.u, e.v))

/-- No value is negative, and no edge is overloaded: (2) and (5). -/
def Packs (G : Graph K) (y : Dual K) : Prop := (∀ c ∈ y, 0 ≤ c.2) ∧ ∀ e ∈ G, load y e ≤ e.cost

/-- A solution of (D). -/
def UndirectedDual (G : Graph K) (R : List Pair) (y : Dual K) : Prop :=
  Packs G y ∧ ∀ c ∈ y, R.any (separates c.1)

/-- (LC-D) takes the pairs in the order of their rank, here from the highest down. Ties may be in any order. -/
def Ranked (G : Graph K) (R : List Pair) : Prop := R.Pairwise fun p q => distance G q ≤ distance G p

/-- The place of the highest pair that `S` separates or, if there is none, of the highest pair inside `S`. -/
def responsible (R : List Pair) (S : Cut) : Option Nat :=
  (R.findIdx? (separates S)).or (R.findIdx? fun p => S p.1 && S p.2)

/-- A solution of (LC-D). The last part is (6), with the death time (3). -/
def LiftedDual (G : Graph K) (R : List Pair) (y : Dual K) : Prop :=
  Packs G y ∧ (∀ c ∈ y, (responsible R c.1).isSome) ∧
    ∀ i p, R[i]? = some p → ∀ w ∈ [p.1, p.2],
      weight y (fun S => responsible R S == some i && S w) ≤ distance G p / 2

def IsUndirectedCut (G : Graph K) (R : List Pair) : K → Prop :=
  IsGreatest fun x => ∃ y, UndirectedDual G R y ∧ x = total y

def IsLiftedCut (G : Graph K) (R : List Pair) : K → Prop :=
  IsGreatest fun x => ∃ y, LiftedDual G R y ∧ x = total y

/-! ## Moat growing -/

/-- A pair is live until `lambda` times its distance or, with no `lambda`, until its terminals are in one moat.
A moat with a live terminal earns a budget of `epsilon` for each unit that it grows. Any other moat grows while it
has a budget, and spends 1 for each unit. The paper's two rules have no budgets. -/
structure Rule where
  lambda : Option Rat
  epsilon : Rat

def kls : Rule := ⟨some (1 / 2), 0⟩
def akr : Rule := ⟨none, 0⟩

/-- A moat's budget is `saved` in parts at its terminals, so budgets add when moats meet. -/
structure State (K : Type) where
  time : K := by exact 0
  forest : Graph K := []
  dual : Dual K := []
  share : Pair → K := by exact fun _ => 0
  saved : Vertex → K := by exact fun _ => 0

noncomputable section
variable (rule : Rule) (G : Graph K) (R : List Pair) (s : State K)

def State.moat (v : Vertex) : Cut := fun x => Connected s.forest v x

def State.isLive (p : Pair) : Bool :=
  match rule.lambda with
  | some lambda => s.time < ofRat lambda * distance G p
  | none => !s.moat p.1 p.2

/-- The number of live terminals in `S`: the a of (4). -/
def State.liveIn (S : Cut) : Nat := (terminals (R.filter (s.isLive rule G))).countP S

def State.budget (S : Cut) : K := sum (terminals R) fun v => if S v then s.saved v else 0

def State.isActive (S : Cut) : Bool := 0 < s.liveIn rule G R S ∨ 0 < s.budget R S

/-- The `moats` grow for the time `t`, and their live terminals pay equal parts of that: (4). -/
def State.grow (moats : List Cut) (t : K) : State K where
  time := s.time + t
  forest := s.forest
  dual := moats.map (·, t) ++ s.dual
  share p := s.share p +
    if s.isLive rule G p then t / s.liveIn rule G R (s.moat p.1) + t / s.liveIn rule G R (s.moat p.2) else 0
  saved v :=
    let S := s.moat v
    let income := if 0 < s.liveIn rule G R S then ofRat rule.epsilon else if s.isActive rule G R S then -1 else 0
    s.saved v + t * income / (terminals R).countP S

/-- Edges go before death times: no tight edge leaves a moat that separates a pair. -/
def State.Settled : Prop :=
  ∀ v, R.any (separates (s.moat v)) → ∀ e ∈ G, separates (s.moat v) (e.u, e.v) → load s.dual e ≠ e.cost

/-- All active moats may grow for the time `t`, if that takes them past no event. -/
structure State.MayGrow (moats : List Cut) (t : K) : Prop where
  positive : 0 < t
  settled : s.Settled G R
  unfinished : R.any (s.isLive rule G)
  distinct : moats.Nodup
  active : ∀ S, S ∈ moats ↔ s.isActive rule G R S ∧ ∃ v, S = s.moat v
  edges : ∀ e ∈ G, load (s.grow rule G R moats t).dual e ≤ e.cost
  deaths : ∀ lambda ∈ rule.lambda, ∀ p ∈ R, s.isLive rule G p → s.time + t ≤ ofRat lambda * distance G p
  budgets : ∀ S ∈ moats, s.liveIn rule G R S = 0 → t ≤ s.budget R S

/-- The states of moat growing. Tight edges between two moats may be bought in any order. -/
inductive Reachable : State K → Prop
  | start : Reachable {}
  | buy {s e} : Reachable s → e ∈ G → load s.dual e = e.cost → ¬Connected s.forest e.u e.v →
      Reachable { s with forest := e :: s.forest }
  | grow {s moats t} : Reachable s → s.MayGrow rule G R moats t → Reachable (s.grow rule G R moats t)

/-- The last state of a run. It holds the shares and the dual. -/
def IsOutcome : Prop := Reachable rule G R s ∧ s.Settled G R ∧ ∀ p ∈ R, s.isLive rule G p = false

/-- The forest that a run returns: the bought edges that some pair needs. -/
def State.pruned : Graph K := s.forest.filter fun e => ¬Joins (s.forest.filter (· ≠ e)) R

end

/-! ## Claims about every graph -/

inductive Quantity
  | distance (player : Nat) | share (player : Nat) | totalShare | akrDual | optimum | undirectedCut | liftedCut

/-- A quantity of a coalition. -/
structure Term where
  quantity : Quantity
  players : List Nat

def Term.Exists (k : Nat) (term : Term) : Prop :=
  term.players.Sublist (List.range k) ∧
    match term.quantity with | .distance j | .share j => j ∈ term.players | _ => True

/-- The term has the value `x`, where player `j` has `pair j`, and `ranking` lists the players from the highest. -/
def Term.Is (rule : Rule) (G : Graph K) (pair : Nat → Pair) (ranking : List Nat) (term : Term) (x : K) : Prop :=
  let R := term.players.map pair
  match term.quantity with
  | .distance j => x = distance G (pair j)
  | .share j => ∃ s, IsOutcome rule G R s ∧ x = s.share (pair j)
  | .totalShare => ∃ s, IsOutcome rule G R s ∧ x = sum R s.share
  | .akrDual => ∃ s, IsOutcome akr G R s ∧ x = sum R s.share
  | .optimum => IsOptimum G R x
  | .undirectedCut => IsUndirectedCut G R x
  | .liftedCut => IsLiftedCut G ((ranking.filter (· ∈ term.players)).map pair) x

/-- A quantity with no coalition is that of all the players. -/
inductive Expr
  | number (q : Rat) | pairs | quantity (q : Quantity) (coalition : Option (List Nat))
  | neg (a : Expr) | add (a b : Expr) | sub (a b : Expr) | mul (a b : Expr) | div (a b : Expr)

def Expr.eval (k : Nat) (value : Term → K) : Expr → K
  | number q => ofRat q
  | pairs => k
  | quantity q coalition => value ⟨q, coalition.getD (List.range k)⟩
  | neg a => -a.eval k value
  | add a b => a.eval k value + b.eval k value
  | sub a b => a.eval k value - b.eval k value
  | mul a b => a.eval k value * b.eval k value
  | div a b => a.eval k value / b.eval k value

inductive Comparison
  | atMost (a b : Expr) | atLeast (a b : Expr) | equal (a b : Expr)

def Comparison.Holds (k : Nat) (value : Term → K) : Comparison → Prop
  | atMost a b => a.eval k value ≤ b.eval k value
  | atLeast a b => b.eval k value ≤ a.eval k value
  | equal a b => a.eval k value = b.eval k value

/-- What a certificate claims, for `least` to `most` pairs. If it is `rooted`, all pairs start at one vertex. -/
structure Claim where
  comparisons : List Comparison
  rule : Rule
  (least most : Nat)
  rooted : Bool

/-- The claim holds on every graph, for every ranking of ties. Each term has a value, by `values_exist`. -/
def Claim.Holds (claim : Claim) : Prop :=
  ∀ (K : Type) [OrderedField K] (k : Nat) (G : Graph K) (pair : Nat → Pair) (ranking : List Nat) (value : Term → K),
    claim.least ≤ k → k ≤ claim.most → IsInstance G ((List.range k).map pair) →
    (claim.rooted → ∀ j < k, (pair j).1 = (pair 0).1) →
    ranking.Perm (List.range k) → Ranked G (ranking.map pair) →
    (∀ term : Term, term.Exists k → term.Is claim.rule G pair ranking (value term)) →
    ∀ comparison ∈ claim.comparisons, comparison.Holds k value

end Moatcheck
