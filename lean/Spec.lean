/-! What the theorems on graphs and claims mean. For those of the paper, read sections 1, 2 and 4. Numbers in brackets
are the equations of Könemann, Leonardi, Schäfer and van Zwam, *From Primal-Dual to Cost Shares and Back*. -/
namespace Moatcheck
open Classical

/-- Costs lie in any linearly ordered field, such as the rationals or the reals. -/
class OrderedField (K : Type) extends
  Lean.Grind.Field K, LE K, LT K, Std.IsLinearOrder K, Std.LawfulOrderLT K, Lean.Grind.OrderedRing K where
  [decidable : DecidableLE K]

variable {K : Type} [OrderedField K]
instance : OrderedField Rat where
instance : DecidableLE K := OrderedField.decidable
instance : NatCast K := Lean.Grind.Semiring.natCast
def sum {α : Type} (items : List α) (f : α → K) : K := (items.map f).sum
def IsLeast (P : K → Prop) (x : K) : Prop := P x ∧ ∀ z, P z → x ≤ z
def IsGreatest (P : K → Prop) (x : K) : Prop := P x ∧ ∀ z, P z → z ≤ x

/-! ## 1. Instances and forests -/

abbrev Vertex := Nat
abbrev Pair := Vertex × Vertex
/-- Edges are undirected. Loops and parallel edges are allowed. -/
structure Edge (K : Type) where (u v : Vertex) (cost : K)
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

def IsOptimum (G : Graph K) (R : List Pair) := IsLeast fun x => ∃ F, F ⊆ G ∧ Joins F R ∧ x = cost F

/-! ## 2. The linear programmes -/

abbrev Cut := Vertex → Bool -- A set of vertices: `S v` says that `v` is in `S`.
def separates (S : Cut) (p : Pair) : Bool := S p.1 != S p.2

/-- Cuts with their values. If a cut is listed more than once, its values add up. -/
abbrev Dual (K : Type) := List (Cut × K)
def total (y : Dual K) : K := sum y (·.2)
def weight (y : Dual K) (P : Cut → Bool) : K := sum y fun c => if P c.1 then c.2 else 0 -- Of the cuts with `P`.
def load (y : Dual K) (e : Edge K) : K := weight y (separates · (e.u, e.v))

/-- No value is negative, and no edge is overloaded: (2) and (5). -/
def Packs (G : Graph K) (y : Dual K) : Prop := (∀ c ∈ y, 0 ≤ c.2) ∧ ∀ e ∈ G, load y e ≤ e.cost

/-- A solution of (D). -/
def UndirectedDual (G : Graph K) (R : List Pair) (y : Dual K) : Prop :=
  Packs G y ∧ ∀ c ∈ y, R.any (separates c.1)

/-- The pairs are in the order of their rank, from the highest down. Ties may be in any order. -/
def Ranked (G : Graph K) (R : List Pair) : Prop := R.Pairwise fun p q => distance G q ≤ distance G p

/-- The place of the highest pair that `S` separates or, if there is none, of the highest pair inside `S`. -/
def responsible (R : List Pair) (S : Cut) : Option Nat :=
  (R.findIdx? (separates S)).or (R.findIdx? fun p => S p.1 && S p.2)

/-- The left side of (6), for the terminal `w` of the pair at place `i`. -/
def terminalLoad (R : List Pair) (y : Dual K) (i : Nat) (w : Vertex) : K :=
  weight y fun S => responsible R S == some i && S w

/-- A solution of (LC-D). Half a pair's distance is its death time (3). -/
def LiftedDual (G : Graph K) (R : List Pair) (y : Dual K) : Prop :=
  Packs G y ∧ (∀ c ∈ y, (responsible R c.1).isSome) ∧
    ∀ i p, R[i]? = some p → ∀ w ∈ [p.1, p.2], terminalLoad R y i w ≤ distance G p / 2

def IsUndirectedCut (G : Graph K) (R : List Pair) := IsGreatest fun x => ∃ y, UndirectedDual G R y ∧ x = total y
def IsLiftedCut (G : Graph K) (R : List Pair) := IsGreatest fun x => ∃ y, LiftedDual G R y ∧ x = total y

/-! ## 3. Rules other than KLS. For KLS you may skip this section: `kls_in_plain_terms` says what it comes to. -/

instance : IntCast K := Lean.Grind.Ring.intCast
def ofRat (q : Rat) : K := (q.num : K) / (q.den : K)
def lesser (a b : K) : K := if a ≤ b then a else b
def greater (a b : K) : K := if a ≤ b then b else a

inductive Operator | add | sub | mul | div | min | max
inductive Expr (V : Type) | number (q : Rat) | var (v : V) | apply (operator : Operator) (a b : Expr V)

def Operator.eval (a b : K) : Operator → K
  | add => a + b | sub => a - b | mul => a * b | div => a / b | min => lesser a b | max => greater a b

def Expr.eval {V : Type} (value : V → K) : Expr V → K
  | number q => ofRat q | var v => value v | apply operator a b => operator.eval (a.eval value) (b.eval value)

/-- The value where the variables 0, 1, … have these `values`. -/
def Expr.at (e : Expr Nat) (values : List K) : K := e.eval (values.getD · 0)

structure Rule where
  /-- Of [a pair's distance, the longest, the shortest]. With none, a pair is live until it lies in one moat. -/
  death : Option (Expr Nat) := none
  /-- Of [the number of live terminals in a moat]: the rate at which that moat grows. -/
  speed : Expr Nat := .number 1
  /-- What such a moat earns for each unit. Any other grows at rate 1 while it has a budget, and spends 1 for each. -/
  budget : Rat := 0
  /-- Of [that number, a pair's rank from 1 among the moat's live pairs]: the weight of the pair's terminals. -/
  split : Expr Nat := .number 1

def kls : Rule := { death := some (.apply .div (.var 0) (.number 2)) }
def akr : Rule := {}
/-- Every moat that `k` pairs can make has a positive speed. -/
def Rule.Moves (rule : Rule) (k : Nat) := ∀ live : Nat, live ≤ 2 * k → 0 < live → 0 < rule.speed.at [(live : Rat)]

/-- The part of a moat's growth that each live terminal of pair `i` pays, if the pairs have `held` such terminals. -/
def Rule.part (rule : Rule) (held : List Nat) (i : Nat) : Rat :=
  let weight (j : Nat) : Rat := greater 0 (rule.split.at [held.sum, (held.take j).countP (0 < ·) + 1])
  weight i / sum held.zipIdx fun (count, j) => count * weight j

noncomputable def Rule.deathTime (rule : Rule) (G : Graph K) (R : List Pair) (p : Pair) : Option K :=
  let longest := (R.map (distance G)).foldr greater 0
  rule.death.map (·.at [distance G p, longest, (R.map (distance G)).foldr lesser longest])

/-! ## 4. Moat growing. Under `kls` a pair is live until half its distance (3), and each moat with a live terminal grows
at speed 1. Its a live terminals each pay 1/a of that (4). No moat has a budget, so `saved` stays 0. -/

structure State (K : Type) where
  time : K
  forest : Graph K -- The edges bought so far. The moats are its components.
  dual : Dual K -- Each moat that has grown, and by how much.
  paid : List (Cut × K × (Pair → Bool)) -- Those that had a live terminal, each with the pairs that were then live.
  saved : Vertex → K -- A moat's budget lies in parts at its terminals, so budgets add when moats meet.

noncomputable section
variable (rule : Rule) (G : Graph K) (R : List Pair) (s : State K)

def State.moat (v : Vertex) : Cut := fun x => Connected s.forest v x
def State.isLive (p : Pair) : Bool := (rule.deathTime G R p).elim (!s.moat p.1 p.2) (s.time < ·)
def State.liveIn (S : Cut) : Nat := (terminals (R.filter (s.isLive rule G R))).countP S -- The a of (4).
def State.budget (S : Cut) : K := sum (terminals R) fun v => if S v then s.saved v else 0
def State.isActive (S : Cut) : Bool := 0 < s.liveIn rule G R S ∨ 0 < s.budget R S
def State.speed (S : Cut) : K := if 0 < s.liveIn rule G R S then ofRat (rule.speed.at [s.liveIn rule G R S]) else 1

/-- The `moats` grow for the time `t`. -/
def State.grow (moats : List Cut) (t : K) : State K :=
  let isPaid (S : Cut) : Bool := 0 < s.liveIn rule G R S
  let income S := if isPaid S then ofRat rule.budget * s.speed rule G R S else if s.isActive rule G R S then -1 else 0
  { s with
    time := s.time + t
    dual := moats.map (fun S => (S, t * s.speed rule G R S)) ++ s.dual
    paid := (moats.filter isPaid).map (fun S => (S, t * s.speed rule G R S, s.isLive rule G R)) ++ s.paid
    saved v := s.saved v + t * income (s.moat v) / (terminals R).countP (s.moat v) }

/-- Edges go before death times and the ends of budgets: if the rule has either, no tight edge leaves a moat. -/
def State.Settled : Prop := rule.death.isSome ∨ rule.budget ≠ 0 →
  ∀ v ∈ terminals R, ∀ e ∈ G, separates (s.moat v) (e.u, e.v) → load s.dual e ≠ e.cost

/-- All active moats may grow for the time `t`, if that takes them past no event. -/
structure State.MayGrow (moats : List Cut) (t : K) : Prop where
  positive : 0 < t
  speeds : ∀ S ∈ moats, 0 < s.speed rule G R S
  settled : s.Settled rule G R
  unfinished : R.any (s.isLive rule G R)
  distinct : moats.Nodup
  active : ∀ S, S ∈ moats ↔ s.isActive rule G R S ∧ ∃ v, S = s.moat v -- Just the active moats grow.
  edges : ∀ e ∈ G, load (s.grow rule G R moats t).dual e ≤ e.cost -- They overload no edge.
  deaths : ∀ p ∈ R, s.isLive rule G R p → ∀ death ∈ rule.deathTime G R p, s.time + t ≤ death -- No pair dies earlier.
  budgets : ∀ S ∈ moats, s.liveIn rule G R S = 0 → t ≤ s.budget R S -- No budget runs out earlier.

/-- The states of moat growing. Tight edges between two moats may be bought in any order. -/
inductive Reachable : State K → Prop
  | start : Reachable ⟨0, [], [], [], fun _ => 0⟩
  | buy {s e} : Reachable s → e ∈ G → load s.dual e = e.cost → ¬Connected s.forest e.u e.v →
      Reachable { s with forest := e :: s.forest }
  | grow {s moats t} : Reachable s → s.MayGrow rule G R moats t → Reachable (s.grow rule G R moats t)

/-- The last state of a run: no pair is live. -/
def IsOutcome : Prop := Reachable rule G R s ∧ s.Settled rule G R ∧ ∀ p ∈ R, s.isLive rule G R p = false

/-- The forest that a run returns: the bought edges that some pair needs. -/
def State.pruned : Graph K := s.forest.filter fun e => ¬Joins (s.forest.filter (· ≠ e)) R

/-- The number of the pair's terminals that are live and in `S`. -/
def held (live : Pair → Bool) (S : Cut) (p : Pair) : Nat := if live p then (S p.1).toNat + (S p.2).toNat else 0

/-- The share of the pair at place `i`. If the rule's `split` looks at ranks, `R` must be in their order. -/
def State.share (i : Nat) : K :=
  sum s.paid fun (S, x, live) => x * (R.map (held live S)).getD i 0 * ofRat (rule.part (R.map (held live S)) i)

/-- The growth that is paid for. Its total is that of the shares, by `shares_sum_to_paid`. -/
def State.paidDual : Dual K := s.paid.map fun (S, x, _) => (S, x)
end

/-! ## 5. Claims about every graph. A reader of the paper's theorems can stop here: the rest is for the checker. -/

inductive Quantity
  | distance (player : Nat) | share (player : Nat) | totalShare | akrDual | forestCost | unjoined | overload
  | optimum | undirectedCut | liftedCut
structure Term where (quantity : Quantity) (players : List Nat)

def Term.Exists (k : Nat) (term : Term) : Prop :=
  term.players.Sublist (.range k) ∧ match term.quantity with | .distance j | .share j => j ∈ term.players | _ => True

/-- The term has the value `x`, in the run `s` if it needs one. Player `j` has `pair j`. -/
def Term.Is (rule : Rule) (G : Graph K) (pair : Nat → Pair) (ranking : List Nat) (term : Term) (s : State K) (x : K) :=
  let ranked := ranking.filter (· ∈ term.players)
  let R := ranked.map pair
  match term.quantity with
  | .distance j => x = distance G (pair j)
  | .share j => IsOutcome rule G R s ∧ x = s.share rule R (ranked.idxOf j)
  | .totalShare => IsOutcome rule G R s ∧ x = total s.paidDual
  | .akrDual => IsOutcome akr G R s ∧ x = total s.paidDual
  -- If a pair is left apart, the cost may be anything. So an upper bound says that the forest is feasible too.
  | .forestCost => IsOutcome rule G R s ∧ 0 ≤ x ∧ (Joins s.forest R → x = cost (s.pruned R))
  | .unjoined => IsOutcome rule G R s ∧ x = sum R fun p => if s.moat p.1 p.2 then 0 else distance G p
  | .overload => IsOutcome rule G R s ∧ x = (R.zipIdx.flatMap fun ((p : Pair), i) =>
      [p.1, p.2].map fun w => terminalLoad R s.paidDual i w - distance G p / 2).foldr greater 0
  | .optimum => IsOptimum G R x
  | .undirectedCut => IsUndirectedCut G R x
  | .liftedCut => IsLiftedCut G R x

/-- A quantity with no coalition is that of all the players. -/
inductive Name | pairs | quantity (q : Quantity) (coalition : Option (List Nat))
inductive Relation | atMost | atLeast | equal
structure Comparison where (left : Expr Name) (relation : Relation) (right : Expr Name)

def Name.eval (k : Nat) (value : Term → K) : Name → K
  | pairs => k | quantity q coalition => value ⟨q, coalition.getD (.range k)⟩

def Comparison.Holds (k : Nat) (value : Term → K) (c : Comparison) : Prop :=
  let (a, b) := (c.left.eval (Name.eval k value), c.right.eval (Name.eval k value))
  match c.relation with | .atMost => a ≤ b | .atLeast => b ≤ a | .equal => a = b

/-- What a certificate claims, for `least` to `most` pairs. If it is `rooted`, all pairs start at one vertex. -/
structure Claim where (hypotheses conclusion : List Comparison) (rule : Rule) (least most : Nat) (rooted : Bool)

/-- It holds on every graph. Of two tied pairs the later ranks higher. Each term has a value, by `values_exist`. -/
def Claim.Holds (claim : Claim) : Prop := claim.rule.Moves claim.most ∧
  ∀ (K : Type) [OrderedField K] (k : Nat) (G : Graph K) (pair : Nat → Pair) (ranking : List Nat) (value : Term → K),
    claim.least ≤ k → k ≤ claim.most → IsInstance G ((List.range k).map pair) →
    (claim.rooted → ∀ j < k, (pair j).1 = (pair 0).1) → ranking.Perm (List.range k) → Ranked G (ranking.map pair) →
    ranking.Pairwise (fun i j => distance G (pair i) = distance G (pair j) → j < i) →
    (∀ term : Term, term.Exists k → ∃ s, term.Is claim.rule G pair ranking s (value term)) →
    (∀ c ∈ claim.hypotheses, c.Holds k value) → ∀ c ∈ claim.conclusion, c.Holds k value

end Moatcheck
