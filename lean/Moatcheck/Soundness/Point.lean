import Moatcheck.Soundness.Generic
import Moatcheck.Soundness.Optima

/-!
The point that no branch may lose. Its distances are those of a least violation. Each term lies a little short of its
value if it is bounded from above, and else a little beyond it. Each tree is that of an optimal solution.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K] {goal : Goal} {term : Term} {x : Var → K}

def Raised.eval (y : Raised) (x : Var → K) : Dual K := y.map fun c => (c.1.contains, c.2.eval x)

theorem Raised.eval_value (y : Raised) : y.value.eval x = total (y.eval x) := by
  rw [Raised.value, Form.eval_total, total, Raised.eval, sum_map]

theorem Raised.eval_load (y : Raised) (entry : Cut → Nat) : (y.load entry).eval x = integral (y.eval x) fun S => (entry S : K) := by
  simp only [Raised.load, Form.eval_total, integral, Raised.eval, sum_map, Form.eval_scale, ofRat_nat]
  exact sum_congr fun _ _ => Lean.Grind.CommSemiring.mul_comm ..

theorem Raised.eval_between (y : Raised) (p : Pair) : (y.between p).eval x = Moatcheck.between (y.eval x) p.1 p.2 :=
  (y.eval_load _).trans (integral_crossings ..)

structure Point (K : Type) [OrderedField K] (goal : Goal) where
  (ground : Ground K goal.rule) (w : Violation goal ground) (x : Var → K)
  formed : goal.WellFormed
  least : w.IsLeast
  distances : ∀ u v, x (.between u v) = ground.d (w.place u) (w.place v)
  excess : 0 < goal.excess.eval x
  terms : ∀ term ∈ goal.terms, 0 ≤ x (.term term) ∧
    if goal.isFromAbove term then x (.term term) < w.value (.term term) ∨ x (.term term) = 0
    else w.value (.term term) < x (.term term)
  parts : ∀ term i, 0 ≤ x (.part term i)
  shape : ∀ term ∈ goal.terms, term.quantity = .optimum → goal.isFromAbove term = false →
    ∃ groups ∈ goal.groupings term.players, ∃ sides ∈ forestsOn groups, total ((term.parts sides).eval x) < x (.term term) ∧
      ∀ p ∈ groups.flatMap twosOf, ground.d (w.place p.1) (w.place p.2) < between ((term.parts sides).eval x) p.1 p.2
  tree : ∀ term ∈ goal.terms, term.quantity = .undirectedCut → ∃ sides ∈ treesOn (goal.points term.players),
    w.value (.term term) ≤ weight ((term.parts sides).eval x) (goal.undirected term.players).needs ∧
      ∀ p ∈ twosOf (goal.points term.players), between ((term.parts sides).eval x) p.1 p.2 ≤ ground.d (w.place p.1) (w.place p.2)

theorem exists_small {a : K} (positive : 0 < a) (b : K) : ∃ δ, 0 < δ ∧ δ < 1 ∧ 0 < a + δ * b := by
  by_cases nonneg : 0 ≤ b
  · exact ⟨1 / 2, by arith, by arith, by arith⟩
  have pos : 0 < a - b := by arith
  have := div_pos positive pos
  have := div_pos (a := -b) (by arith) pos
  have : a / (a - b) + -b / (a - b) = 1 := by arith
  refine ⟨a / (a - b), ‹_›, by arith, ?_⟩
  rw [show a + a / (a - b) * b = a * (a / (a - b)) by arith]
  exact mul_pos positive ‹_›

theorem Form.eval_shift (f : Form) (x direction : Var → K) (δ : K) :
    f.eval (fun v => x v + δ * direction v) = f.eval x + δ * f.eval direction := by
  simp only [Form.eval, ← sum_mul, ← sum_add]
  exact sum_congr fun _ _ => by arith

theorem Violation.exists_point {ground : Ground K goal.rule} (w : Violation goal ground) (formed : goal.WellFormed) :
    Nonempty (Point K goal) := by
  obtain ⟨w, least⟩ := w.exists_least formed
  let direction : Var → K
    | .term term => if goal.isFromAbove term then -w.value (.term term) else 1
    | _ => 0
  obtain ⟨δ, positive, small, excess⟩ := exists_small w.excess (goal.excess.eval direction)
  have shape term (mem : term ∈ goal.terms) (kind : term.quantity = .optimum) :=
    w.shape (players := term.players) (value := w.value (.term term))
      (by simpa only [Term.Is, kind, Goal.pairs_placed] using w.terms term mem) positive
  have tree term (mem : term ∈ goal.terms) (kind : term.quantity = .undirectedCut) :=
    w.tree (formed.1 term mem).lt (w.brackets formed mem (ranking := none) (by simp) (by simp only [Goal.relaxation, kind]))
  classical
  let lengths (term : Term) : Lengths K :=
    if h : term ∈ goal.terms ∧ term.quantity = .optimum then (shape term h.1 h.2).choose
    else if h : term ∈ goal.terms ∧ term.quantity = .undirectedCut then (tree term h.1 h.2).choose else []
  have nonneg term : Nonneg (lengths term).dual := by
    unfold lengths
    split
    next h => exact (shape term h.1 h.2).choose_spec.1
    split
    next h => exact (tree term h.1 h.2).choose_spec.1
    exact fun _ h => nomatch h
  let x : Var → K
    | .part term i => ((lengths term)[i]?.map (·.2)).getD 0
    | v => w.value v + δ * direction v
  have parts (term : Term) : (term.parts ((lengths term).map (·.1))).eval x = (lengths term).dual :=
    List.ext_getElem (by simp [Term.parts, Raised.eval, Lengths.dual]) fun i _ lt => by
      have lt : i < (lengths term).length := by simpa [Lengths.dual] using lt
      simp [Term.parts, Raised.eval, Lengths.dual, x, lt]
  refine ⟨ground, w, x, formed, least, fun u v => ?_, ?_, fun term mem => ?_, fun term i => ?_, fun term mem kind below => ?_,
    fun term mem kind => ?_⟩
  · rw [← w.between, Var.between]
    split <;> simp [x, direction]
  · rwa [Form.eval_congr (x' := fun v => w.value v + δ * direction v), Form.eval_shift]
    intro ⟨v, _⟩ mem
    cases v with
    | part => cases formed.2 _ mem
    | _ => rfl
  · have nonneg := (w.terms term mem).nonneg (formed.1 term mem) w.valid
    have := mul_nonneg (a := 1 - δ) (by arith) nonneg
    have := mul_pos (b := w.value (.term term)) positive
    simp only [x, direction]
    split
    · by_cases zero : w.value (.term term) = 0
      · simp [zero, Lean.Grind.AddCommGroup.neg_zero]
      · arith
    · arith
  · cases at_ : (lengths term)[i]? with
    | none => simp [x, at_]
    | some edge => simpa [x, at_] using nonneg term _ (List.mem_map_of_mem (List.mem_of_getElem? at_))
  · obtain ⟨_, groups, listed, sides, short, paths⟩ := (shape term mem kind).choose_spec
    rw [← show lengths term = (shape term mem kind).choose from dif_pos ⟨mem, kind⟩] at sides short paths
    exact ⟨groups, listed, _, sides, by rw [parts]; simpa [x, direction, below] using short, parts term ▸ paths⟩
  · obtain ⟨_, sides, rest⟩ := (tree term mem kind).choose_spec
    rw [← show lengths term = (tree term mem kind).choose from (dif_neg (by simp [kind])).trans (dif_pos ⟨mem, kind⟩)] at sides rest
    exact ⟨_, sides, parts term ▸ rest⟩

def onDistances (f : Var → K) : Var → K
  | .distance u v => f (.distance u v)
  | _ => 0

@[simp] theorem onDistances_between (f : Var → K) (u v : Nat) : onDistances f (.between u v) = f (.between u v) := by
  unfold Var.between
  split <;> rfl

namespace Point
variable (point : Point K goal) {f : Form}

/-- First all distances grow alike, which makes every triangle strict. Then their ties are broken. -/
def direction : Generic K := .near (onDistances fun _ => 1) (.near (onDistances fun v => (point.w.order v : K)) .units)

abbrev generic : Generic K := .near point.x point.direction

theorem positive_of_ones (nonneg : 0 ≤ f.eval point.x) (ones : 0 < f.eval (onDistances fun _ => (1 : K))) :
    point.generic.Positive f := Generic.Positive.near (.inl ones) nonneg

theorem positive_var {v : Var} (nonneg : 0 ≤ point.x v) : point.generic.Positive (.var v) := by
  refine (((Generic.units_var v).near ?_).near ?_).near (by simpa) <;> rw [Form.eval_var] <;> cases v
  all_goals first | exact le_refl _ | exact cast_nonneg _ | exact indicator_nonneg true

theorem positive_distance (p : Pair) : point.generic.Positive (.distance p) :=
  point.positive_var (point.distances .. ▸ point.ground.capped.metric.nonneg ..)

theorem positive_difference {p q : Pair} (hp : p.1 < goal.size ∧ p.2 < goal.size) (hq : q.1 < goal.size ∧ q.2 < goal.size)
    (le : point.w.order (.between p.1 p.2) ≤ point.w.order (.between q.1 q.2)) (ne : Var.between p.1 p.2 ≠ .between q.1 q.2) :
    point.generic.Positive ((Form.distance q).sub (.distance p)) := by
  have ⟨lt, le⟩ := point.w.rising _ hp.1 _ hp.2 _ hq.1 _ hq.2 le ne
  have := cast_lt (K := K) lt
  simp only [Violation.between] at le
  refine Generic.Positive.near (Generic.Positive.near (Or.inl ?_) ?_) ?_ <;>
    simp only [Form.eval_sub, Form.eval_distance, onDistances_between, point.distances] <;> arith

theorem firstGuards : ∀ guard ∈ goal.firstGuards, point.generic.Positive guard := by
  simp only [Goal.firstGuards, List.forall_mem_cons, List.forall_mem_append, List.forall_mem_map, List.forall_mem_flatMap]
  refine ⟨.inl point.excess, ⟨fun p _ => point.positive_distance p, fun term mem => point.positive_var (point.terms term mem).1⟩,
    fun p _ u _ => ?_⟩
  have := point.ground.capped.metric.triangle (point.w.place p.1) (point.w.place u) (point.w.place p.2)
  refine point.positive_of_ones ?_ ?_ <;>
    simp only [Form.eval_sub, Form.eval_add, Form.eval_distance, onDistances_between, point.distances] <;> arith

theorem upperBound {bound guard : Form} (mem : term ∈ goal.terms) (h : goal.upperBound term bound = .ok guard)
    (nonneg : point.generic.Nonneg bound) (le : point.w.value (.term term) ≤ bound.eval point.x) : point.generic.Positive guard := by
  checks Goal.upperBound at h
  obtain ⟨above, ⟨plain, ne⟩, rfl⟩ := h
  rcases if_pos above ▸ (point.terms term mem).2 with lt | zero
  · exact .inl (by rw [Form.eval_sub, Form.eval_var]; arith)
  · exact (((Generic.units_tiny term).near rfl).near rfl).near zero bound plain (nonneg.positive (by simpa using ne))

theorem lowerBound {bound guard : Form} (mem : term ∈ goal.terms) (h : goal.lowerBound term bound = .ok guard)
    (le : bound.eval point.x ≤ point.w.value (.term term)) : point.generic.Positive guard := by
  checks Goal.lowerBound at h
  obtain ⟨below, rfl⟩ := h
  have := (point.terms term mem).2
  rw [if_neg (by simpa using below)] at this
  exact .inl (by rw [Form.eval_sub, Form.eval_var]; arith)

end Point
end Moatcheck
