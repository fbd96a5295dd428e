import Moatcheck.Soundness.Checks
import Moatcheck.Soundness.Generic

/-! At any point, one case of an expression holds, and it has the expression's value. -/
namespace Moatcheck
variable {K α β γ V : Type} [OrderedField K]

/-- A point, with the directions in which it is moved. In an exact cover there are none. -/
structure Signs (K : Type) [OrderedField K] where
  (x : Var → K) (direction : Generic K) (isGeneric : Bool)
  strict : isGeneric → direction.IsStrict

abbrev Signs.point (signs : Signs K) : Generic K := signs.direction.near signs.x

def Signs.exact (x : Var → K) : Signs K := ⟨x, .flat, false, nofun⟩

def Signs.Holds (signs : Signs K) (guard : Guard) : Prop :=
  signs.point.Nonneg guard.form.get ∧ (guard.isStrict || signs.isGeneric → signs.point.Positive guard.form.get)

theorem Signs.exact_holds {x : Var → K} {guard : Guard} :
    (Signs.exact x).Holds guard ↔ 0 ≤ guard.form.get.eval x ∧ (guard.isStrict → 0 < guard.form.get.eval x) := by
  simp only [Signs.Holds, Signs.exact, Signs.point, Generic.nonneg_flat, Generic.positive_flat, Bool.or_false]

namespace Signs
variable {signs : Signs K} {f : Form}

theorem of_positive {guard : Guard} (pos : signs.point.Positive guard.form.get) : signs.Holds guard :=
  ⟨pos.nonneg, fun _ => pos⟩

theorem weak (nonneg : signs.point.Nonneg f) (nonzero : ∃ x : Var → K, f.eval x ≠ 0) : signs.Holds (.weak f) :=
  ⟨nonneg, fun generic => ((signs.strict generic).near _ _ nonneg).resolve_right fun zero => nonzero.elim fun x ne =>
    ne (zero x)⟩

theorem weak_of_not_isZero (nonneg : signs.point.Nonneg f) (nonzero : f.isZero = false) : signs.Holds (.weak f) :=
  weak nonneg ((Form.exists_of_not_isZero nonzero).elim fun _ ne => ⟨_, ne⟩)

/-- Some case holds at the point, and its value has the property `P`. -/
def Picks (signs : Signs K) (cases : Cases α) (P : α → Prop) : Prop :=
  ∃ c ∈ cases, P c.1 ∧ ∀ guard ∈ c.2, signs.Holds guard

theorem picks_always {a : α} {P : α → Prop} (holds : P a) : signs.Picks [(a, [])] P :=
  ⟨_, List.mem_singleton_self _, holds, by simp⟩

theorem Picks.combine {firsts : Cases α} {seconds : Cases β} {join : α → β → Checked (Cases γ)} {result : Cases γ}
    {P : α → Prop} {Q : β → Prop} {T : γ → Prop} (h : combine firsts seconds join = .ok result)
    (first : signs.Picks firsts P) (second : signs.Picks seconds Q)
    (joined : ∀ a b cases, P a → Q b → join a b = .ok cases → signs.Picks cases T) :
    signs.Picks result T := by
  checks Moatcheck.combine at h
  obtain ⟨lists, h, _, rfl⟩ := h
  obtain ⟨a, ha, p, guards⟩ := first
  obtain ⟨b, hb, q, guards'⟩ := second
  obtain ⟨_, listed, h⟩ := mapM_ok h (a, b) (List.mem_flatMap.2 ⟨a, ha, List.mem_map_of_mem hb⟩)
  checks id at h
  obtain ⟨cases, h, rfl⟩ := h
  obtain ⟨c, hc, t, guards''⟩ := joined _ _ _ p q h
  exact ⟨_, List.mem_flatten.2 ⟨_, listed, List.mem_map_of_mem hc⟩, t,
    List.forall_mem_append.2 ⟨List.forall_mem_append.2 ⟨guards, guards'⟩, guards''⟩⟩

theorem picks_together {cases : α → Checked (Cases β)} {items : List α} {result : Cases (List (α × β))}
    {P : α → β → Prop} (h : together cases items = .ok result)
    (each : ∀ item ∈ items, ∀ own, cases item = .ok own → signs.Picks own (P item)) :
    signs.Picks result fun chosen => chosen.map (·.1) = items ∧ ∀ a ∈ chosen, P a.1 a.2 := by
  induction items generalizing result with
  | nil => exact pure_ok.1 h ▸ picks_always (by simp)
  | cons item items ih =>
    checks together at h
    obtain ⟨own, first, others, rest, h⟩ := h
    refine Picks.combine h (each item (by simp) own first) (ih rest fun a mem => each a (by simp [mem]))
      fun b chosen _ p q h => ?_
    exact pure_ok.1 h ▸ picks_always ⟨by simp [q.1], List.forall_mem_cons.2 ⟨p, q.2⟩⟩

def value (signs : Signs K) (a : Linear) : K := ofRat a.1 + a.2.eval signs.x

theorem value_sub (a b : Linear) : signs.value (a.sub b) = signs.value a - signs.value b := by
  simp only [value, Linear.sub, ofRat_add, ofRat_neg, Form.eval_sub]
  arith

theorem picks_choose {lead a b : Linear} {cases : Cases Linear} {P : Linear → Prop} (h : lead.choose a b = .ok cases)
    (first : 0 ≤ signs.value lead → P a) (second : signs.value lead ≤ 0 → P b) : signs.Picks cases P := by
  unfold Linear.choose at h
  split at h <;> checks id at h
  next zero =>
    simp only [value, Form.eval_of_isZero zero, add_zero] at first second
    refine h ▸ picks_always ?_
    split
    next le => exact first (ofRat_nonneg le)
    next lt => exact second (ofRat_zero (K := K) ▸ ofRat_le (Rat.le_of_lt (Rat.not_le.1 lt)))
  next nonzero =>
    obtain ⟨constant, rfl⟩ := h
    simp only [value, constant, ofRat_zero, zero_add] at first second
    rcases signs.point.nonneg_or lead.2 with nonneg | negative
    · exact ⟨_, List.mem_cons_self, first nonneg.value,
        List.forall_mem_singleton.2 (weak_of_not_isZero nonneg (Bool.eq_false_iff.2 nonzero))⟩
    · have := negative.nonneg.value
      rw [Form.eval_sub, Form.eval_nil] at this
      exact ⟨(b, _), List.mem_cons_of_mem _ List.mem_cons_self, second (by arith),
        List.forall_mem_singleton.2 (of_positive negative)⟩

theorem picks_operator {operator : Operator} {a b : Linear} {cases : Cases Linear}
    (h : operator.cases a b = .ok cases) :
    signs.Picks cases (signs.value · = operator.eval (signs.value a) (signs.value b)) := by
  cases operator <;> checks Operator.cases at h
  case add => exact h ▸ picks_always (by simp only [value, Operator.eval, ofRat_add, Form.eval_add]; arith)
  case sub => exact h ▸ picks_always (value_sub a b)
  case mul =>
    refine h.2 ▸ picks_always ?_
    simp only [value, Operator.eval, ofRat_mul, Form.eval_add, Form.eval_scale]
    rcases Bool.or_eq_true_iff.1 h.1 with zero | zero <;> rw [Form.eval_of_isZero zero] <;> arith
  case div =>
    refine h.2 ▸ picks_always ?_
    simp only [value, Operator.eval, ofRat_mul, ofRat_inv, Form.eval_scale, Form.eval_of_isZero h.1.1, add_zero, div_eq]
    arith
  all_goals refine picks_choose h ?_ ?_ <;> simp only [value_sub, Operator.eval, lesser, greater] <;> arith

variable {read : V → Checked Linear} {values : V → K}

theorem picks_cases (reads : ∀ v a, read v = .ok a → signs.value a = values v) {e : Expr V} {cases : Cases Linear}
    (h : e.cases read = .ok cases) : signs.Picks cases (signs.value · = e.eval values) := by
  induction e generalizing cases <;> checks Expr.cases at h
  case number => exact h ▸ picks_always (add_zero _)
  case var v => exact h.elim fun a h => h.2 ▸ picks_always (reads v a h.1)
  case apply first second =>
    obtain ⟨_, left, _, right, h⟩ := h
    exact Picks.combine h (first left) (second right) fun a b _ p q h => by
      rw [Expr.eval, ← p, ← q]; exact picks_operator h

theorem picks_forms (reads : ∀ v a, read v = .ok a → signs.value a = values v) {e : Expr V} {cases : Cases Form}
    (h : e.forms read = .ok cases) : signs.Picks cases (·.eval signs.x = e.eval values) := by
  checks Expr.forms at h
  obtain ⟨linear, h, constants, rfl⟩ := h
  obtain ⟨c, mem, eq, guards⟩ := picks_cases reads h
  exact ⟨_, List.mem_map_of_mem mem, by simpa [value, constants c mem] using eq, guards⟩

theorem picks_times {read : Nat → Checked Linear} {values : Nat → K}
    (reads : ∀ v a, read v = .ok a → signs.value a = values v)
    (distances : ∀ u v, signs.point.Nonneg (.var (.distance u v))) {death : Expr Nat} {cases : Cases Form}
    (h : death.times read = .ok cases) :
    signs.Picks cases fun time => signs.point.Nonneg time ∧ time.eval signs.x = greater (death.eval values) 0 := by
  checks Expr.times at h
  obtain ⟨_, forms, h⟩ := h
  refine Picks.combine h (picks_forms reads forms) (picks_always (P := fun _ => True) trivial) fun time _ _ eq _ h => ?_
  have kept (nonneg : signs.point.Nonneg time) :
    signs.point.Nonneg time ∧ time.eval signs.x = greater (death.eval values) 0 :=
    ⟨nonneg, by have := nonneg.value; unfold greater; arith⟩
  split at h
  next length =>
    cases h
    refine picks_always (kept ((Generic.Nonneg.total (l := time) (f := fun a => (Form.var a.1).scale a.2) fun a mem =>
      ?_).congr
      fun x => by simp only [Form.eval_total, Form.eval_scale, Form.eval_var]; rfl))
    have ⟨positive, kind⟩ := Bool.and_eq_true_iff.1 (List.all_eq_true.1 length a mem)
    split at kind
    next eq => exact eq ▸ (distances ..).scale (Rat.le_of_lt (of_decide_eq_true positive))
    next => cases kind
  split at h <;> cases h
  next nonzero =>
    rcases signs.point.nonneg_or time with nonneg | negative
    · exact ⟨_, List.mem_cons_self, kept nonneg,
        List.forall_mem_singleton.2 (weak_of_not_isZero nonneg (Bool.eq_false_iff.2 nonzero))⟩
    · have := negative.nonneg.value
      rw [Form.eval_sub, Form.eval_nil] at this
      exact ⟨([], _), List.mem_cons_of_mem _ List.mem_cons_self,
        ⟨Generic.nonneg_nil, by rw [Form.eval_nil, greater]; arith⟩,
        List.forall_mem_singleton.2 (of_positive negative)⟩

end Signs
end Moatcheck
