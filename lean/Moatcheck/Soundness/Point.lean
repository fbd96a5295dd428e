import Moatcheck.Soundness.Optima

/-!
The point that no branch may lose. Its distances are those of a least violation, and each tree is that of an optimal
solution. In an exact cover each term has its true value. In a generic cover it lies a little short of that if it is
bounded from above, and else a little beyond it.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K] {goal : Goal} {term : Term} {x : Var → K}

def Raised.eval (y : Raised) (x : Var → K) : Dual K := y.map fun c => (c.1.contains, c.2.eval x)

theorem Raised.eval_value (y : Raised) : y.value.eval x = total (y.eval x) := by
  rw [Raised.value, Form.eval_total, total, Raised.eval, sum_map]

theorem Raised.eval_load (y : Raised) (entry : Cut → Nat) :
    (y.load entry).eval x = integral (y.eval x) fun S => (entry S : K) := by
  simp only [Raised.load, Form.eval_total, integral, Raised.eval, sum_map, Form.eval_scale, ofRat_nat]
  exact sum_congr fun _ _ => Lean.Grind.CommSemiring.mul_comm ..

theorem Raised.eval_between (y : Raised) (p : Pair) : (y.between p).eval x = Moatcheck.between (y.eval x) p.1 p.2 :=
  (y.eval_load _).trans (integral_crossings ..)

structure Point (K : Type) [OrderedField K] (goal : Goal) where
  (ground : Ground K) (w : Violation goal ground) (x : Var → K)
  formed : goal.WellFormed
  least : w.IsLeast
  lengths : ∀ u v, x (.distance u v) = ground.d (w.place u) (w.place v)
  excess : 0 < goal.excess.eval x
  given : ∀ guard ∈ goal.given, (Signs.exact x).Holds guard
  nonneg : ∀ term ∈ goal.terms, 0 ≤ x (.term term)
  exact : goal.generic = false → ∀ term, x (.term term) = w.value (.term term)
  shifted : goal.generic → ∀ term ∈ goal.terms,
    if goal.isFromAbove term then x (.term term) < w.value (.term term) ∨ x (.term term) = 0
    else w.value (.term term) < x (.term term)
  parts : ∀ term i, 0 ≤ x (.part term i)
  shape : ∀ term ∈ goal.terms, term.quantity = .optimum → ∃ groups ∈ goal.groupings term.players,
    ∃ sides ∈ forestsOn groups, ∃ slack, (if goal.generic then 0 < slack else slack = 0) ∧
      (goal.isFromBelow term → total ((term.parts sides).eval x) + slack ≤ x (.term term)) ∧
      (sides ≠ [] → w.value (.term term) + slack ≤ total ((term.parts sides).eval x)) ∧
      ∀ p ∈ groups.flatMap twosOf,
        Exceeds slack (ground.d (w.place p.1) (w.place p.2)) (between ((term.parts sides).eval x) p.1 p.2)
  tree : ∀ term ∈ goal.terms, term.quantity = .undirectedCut → ∃ sides ∈ treesOn (goal.points term.players),
    w.value (.term term) ≤ weight ((term.parts sides).eval x) (goal.undirected term.players).needs ∧
      ∀ p ∈ twosOf (goal.points term.players), between ((term.parts sides).eval x) p.1 p.2 ≤
        ground.d (w.place p.1) (w.place p.2)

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

theorem Violation.exists_point {ground : Ground K} (w : Violation goal ground) (formed : goal.WellFormed) :
    Nonempty (Point K goal) := by
  obtain ⟨w, least⟩ := w.exists_least formed
  let direction : Var → K
    | .term term => if goal.isFromAbove term then -w.value (.term term) else 1
    | _ => 0
  obtain ⟨δ, mode, small, excess⟩ : ∃ δ : K, (if goal.generic then 0 < δ else δ = 0) ∧ δ < 1 ∧
      0 < goal.excess.eval w.value + δ * goal.excess.eval direction := by
    split
    · exact exists_small w.excess _
    · exact ⟨0, rfl, by arith, by simpa using w.excess⟩
  have shape term (mem : term ∈ goal.terms) (kind : term.quantity = .optimum) :=
    w.shape (w.optimum formed mem kind) (slack := δ / 2) (by arith)
  have tree term (mem : term ∈ goal.terms) (kind : term.quantity = .undirectedCut) :=
    w.tree (formed.1 term mem).lt (w.brackets formed mem
      (ranking := none) (by simp) (by simp only [Goal.relaxation, kind]))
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
  have forms f (mem : f ∈ goal.forms) : f.eval x = f.eval w.value + δ * f.eval direction := by
    rw [Form.eval_congr (x' := fun v => w.value v + δ * direction v), Form.eval_shift]
    intro ⟨v, _⟩ occurs
    cases v with
    | part => cases formed.2.1 f mem _ occurs
    | _ => rfl
  have values term (mem : term ∈ goal.terms) : 0 ≤ w.value (.term term) :=
    (w.terms term mem).elim fun _ h => h.2.nonneg (formed.1 term mem) w.valid
  refine ⟨ground, w, x, formed, least, fun u v => by
    simp [x, direction, w.distances], forms _ List.mem_cons_self ▸ excess,
    fun guard mem => ?_, fun term mem => ?_, fun exact term => by simp [x, show δ = 0 by simpa [exact] using mode],
    fun generic term mem => ?_, fun term i => ?_, fun term mem kind => ?_, fun term mem kind => ?_⟩
  · rw [if_neg fun generic => by simp [List.isEmpty_iff.1 (formed.2.2 generic)] at mem] at mode
    simpa [Signs.exact_holds, forms _ (List.mem_cons_of_mem _ (List.mem_map_of_mem mem)), mode] using w.given guard mem
  · have := values term mem
    have := mul_nonneg (a := 1 - δ) (by arith) this
    simp only [x, direction]
    split <;> arith
  · rw [if_pos generic] at mode
    have := values term mem
    have := mul_pos (b := w.value (.term term)) mode
    simp only [x, direction]
    split
    · by_cases zero : w.value (.term term) = 0
      · simp [zero, Lean.Grind.AddCommGroup.neg_zero]
      · arith
    · arith
  · cases at_ : (lengths term)[i]? with
    | none => simp [x, at_]
    | some edge => simpa [x, at_] using nonneg term _ (List.mem_map_of_mem (List.mem_of_getElem? at_))
  · obtain ⟨_, groups, listed, sides, short, rest⟩ := (shape term mem kind).choose_spec
    rw [← show lengths term = (shape term mem kind).choose from dif_pos ⟨mem, kind⟩] at sides short rest
    refine ⟨groups, listed, _, sides, δ / 2, by arith, fun below => ?_, by rwa [parts]⟩
    rw [parts]
    by_cases generic : goal.generic
    · simp only [x, direction, show goal.isFromAbove term = false by simpa [Goal.isFromBelow, generic] using below]
      simp only [Bool.false_eq_true, if_false]
      arith
    · simp only [x, show δ = 0 by simpa [generic] using mode] at short ⊢
      arith
  · obtain ⟨_, sides, rest⟩ := (tree term mem kind).choose_spec
    rw [← show lengths term = (tree term mem kind).choose from (dif_neg (by
      simp [kind])).trans (dif_pos ⟨mem, kind⟩)] at sides rest
    exact ⟨_, sides, parts term ▸ rest⟩

def onDistances (f : Var → K) : Var → K
  | .distance u v => f (.distance u v)
  | _ => 0

@[simp] theorem onDistances_between (f : Var → K) (u v : Nat) : onDistances f (.between u v) = f (.between u v) := by
  unfold Var.between
  split <;> rfl

namespace Point
variable (point : Point K goal) {f : Form}

/-- In a generic cover, first all distances grow alike, which makes every triangle strict. Then their ties are
broken. -/
def signs : Signs K where
  x := point.x
  direction := if goal.generic then
    .near (onDistances fun _ => 1) (.near (onDistances fun v => (point.w.order v : K)) .units) else .flat
  isGeneric := goal.generic
  strict generic := if_pos generic ▸ (Generic.IsStrict.near (point := .units) (fun _ h => h) _).near _

theorem signs_x : point.signs.x = point.x := rfl

theorem distances (u v : Nat) : point.x (.between u v) = point.ground.d (point.w.place u) (point.w.place v) := by
  unfold Var.between
  split <;> rw [point.lengths]
  exact point.ground.capped.metric.symm ..

theorem value_between (u v : Nat) : point.w.value (.between u v) = point.x (.between u v) := by
  rw [point.distances, point.w.between]

/-- A guard holds if it does at the true point and, in a generic cover, if the directions make it positive. -/
theorem holds {guard : Guard} (nonneg : 0 ≤ guard.form.get.eval point.x)
    (exact : goal.generic = false → guard.isStrict → 0 < guard.form.get.eval point.x)
    (generic : goal.generic → 0 < guard.form.get.eval point.x ∨ (Generic.near (onDistances fun _ =>
      1) (.near (onDistances fun v => (point.w.order v : K)) .units)).Positive guard.form.get) :
    point.signs.Holds guard := by
  cases mode : goal.generic with
  | true =>
    refine Signs.of_positive ((generic mode).elim .inl fun pos => Generic.Positive.near ?_ nonneg)
    simpa only [signs, mode, if_true] using pos
  | false => simpa only [signs, mode] using! Signs.exact_holds.2 ⟨nonneg, exact mode⟩

theorem weak (nonneg : 0 ≤ f.eval point.x) (strict : goal.generic → 0 < f.eval point.x) : point.signs.Holds (.weak f) :=
  point.holds nonneg nofun (.inl <| strict ·)

theorem weak_of_ones (nonneg : 0 ≤ f.eval point.x) (ones : 0 < f.eval (onDistances fun _ => (1 : K))) :
    point.signs.Holds (.weak f) :=
  point.holds nonneg nofun fun _ => .inr (.inl ones)

theorem weak_var {v : Var} (nonneg : 0 ≤ point.x v) : point.signs.Holds (.weak (.var v)) := by
  refine point.holds (le_trans nonneg (Std.le_of_eq (Form.eval_var v).symm)) nofun fun _ => .inr ?_
  refine ((Generic.units_var v).near ?_).near ?_ <;> rw [Form.eval_var] <;> cases v
  all_goals first | exact le_refl _ | exact cast_nonneg _ | exact indicator_nonneg true

theorem weak_distance (p : Pair) : point.signs.Holds (.weak (.distance p)) :=
  point.weak_var (point.distances .. ▸ point.ground.capped.metric.nonneg ..)

theorem nonneg_distance (p : Pair) : point.signs.point.Nonneg (.distance p) := (point.weak_distance p).1

/-- The difference of two distances, as a guard. -/
theorem difference {p q : Pair} {isStrict : Bool} (le : point.x (.between p.1 p.2) ≤ point.x (.between q.1 q.2))
    (exact : goal.generic = false → isStrict → point.x (.between p.1 p.2) ≠ point.x (.between q.1 q.2))
    (generic : goal.generic → point.w.order (.between p.1 p.2) < point.w.order (.between q.1 q.2)) :
    point.signs.Holds ⟨.pure ((Form.distance q).sub (.distance p)), isStrict⟩ := by
  refine point.holds ?_ (fun mode strict => ?_) fun mode => .inr (Generic.Positive.near (Or.inl ?_) ?_)
  all_goals simp only [Thunk.get, Thunk.pure, Form.eval_sub, Form.eval_distance, onDistances_between]
  · arith
  · have := exact mode strict; arith
  · have := cast_lt (K := K) (generic mode); arith
  · arith

theorem firstGuards : ∀ guard ∈ goal.firstGuards, point.signs.Holds guard := by
  simp only [Goal.firstGuards, List.forall_mem_cons, List.forall_mem_append, List.forall_mem_map,
    List.forall_mem_flatMap]
  refine ⟨Signs.of_positive (.inl point.excess), ⟨⟨fun p _ => point.weak_distance p,
    fun term mem => point.weak_var (point.nonneg term mem)⟩, fun p _ u _ => ?_⟩, fun guard mem => ?_⟩
  · have := point.ground.capped.metric.triangle (point.w.place p.1) (point.w.place u) (point.w.place p.2)
    refine point.weak_of_ones ?_ ?_ <;>
      simp only [Form.eval_sub, Form.eval_add, Form.eval_distance, onDistances_between, point.distances] <;> arith
  · have ⟨nonneg, strict⟩ := Signs.exact_holds.1 (point.given guard mem)
    exact point.holds nonneg (fun _ => strict) fun generic => by
      simp [List.isEmpty_iff.1 (point.formed.2.2 generic)] at mem

theorem upperBound {bound : Form} {guard : Guard} (mem : term ∈ goal.terms) (h : goal.upperBound term bound = .ok guard)
    (nonneg : term.quantity ≠ .overload → point.signs.point.Nonneg bound)
    (le : point.w.value (.term term) ≤ bound.eval point.x) :
    point.signs.Holds guard := by
  checks Goal.upperBound at h
  obtain ⟨above, room, rfl⟩ := h
  have slack : (bound.sub (.var (.term term))).eval point.x = bound.eval point.x - point.x (.term term) := by simp
  cases mode : goal.generic with
  | false => exact point.weak (by rw [slack, point.exact mode]; arith) (by simp [mode])
  | true =>
    rcases if_pos above ▸ point.shifted mode term mem with lt | zero
    · exact point.weak (by arith) fun _ => by arith
    simp only [mode, Bool.not_true, Bool.false_or, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq,
      Bool.not_eq_true'] at room
    rcases room with alone | ⟨⟨kind, plain⟩, nonzero⟩
    · have := Form.eval_of_same (x := point.x) alone ▸ point.excess
      simp [Form.eval_cons, zero, Std.lt_irrefl] at this
    have tiny : point.signs.point.Tiny term := .near (by
      simpa only [signs, mode, if_true] using ((Generic.units_tiny term).near rfl).near rfl) zero
    exact Signs.of_positive (tiny bound plain ((Signs.weak_of_not_isZero (nonneg kind) nonzero).2 (by
      simp [signs, mode])))

theorem lowerBound {bound : Form} {guard : Guard} (mem : term ∈ goal.terms) (h : goal.lowerBound term bound = .ok guard)
    (le : bound.eval point.x ≤ point.w.value (.term term)) : point.signs.Holds guard := by
  checks Goal.lowerBound at h
  obtain ⟨below, rfl⟩ := h
  have exact := fun mode => point.exact mode term
  have shifted := fun mode => point.shifted mode term mem
  unfold Goal.isFromBelow at below
  refine point.weak ?_ fun _ => ?_ <;> rw [Form.eval_sub, Form.eval_var] <;> arith

end Point
end Moatcheck
