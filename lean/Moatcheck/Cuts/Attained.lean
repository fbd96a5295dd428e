import Moatcheck.Cuts.Lifted

/-! A bounded linear programme over cuts attains its optimum, by Fourier–Motzkin elimination. -/
namespace Moatcheck
open Classical
variable {K : Type} [OrderedField K] {α : Type}

theorem mul_le_iff_of_neg {a b x : K} (neg : a < 0) : x * a ≤ b ↔ b / a ≤ x :=
  div_eq b a ▸ (Lean.Grind.Field.IsOrdered.mul_inv_le_iff_mul_le_of_neg b x neg).symm

/-- The inequalities x·a ≤ b have a common solution x ≥ 0 if no upper bound is below 0 or below a lower bound. -/
theorem exists_between (rows : List α) (a b : α → K) :
    (∃ x, 0 ≤ x ∧ ∀ r ∈ rows, x * a r ≤ b r) ↔
      ∀ r ∈ rows, 0 ≤ a r → 0 ≤ b r ∧ ∀ l ∈ rows, a l < 0 → a l * b r ≤ a r * b l := by
  constructor
  · intro ⟨x, nonneg, holds⟩ r hr upper
    refine ⟨le_trans (mul_nonneg nonneg upper) (holds r hr), fun l hl lower => ?_⟩
    have := mul_le_mul_left (holds l hl) upper
    have := mul_le_mul_left (holds r hr) (c := -a l) (by arith)
    arith
  intro h
  obtain ⟨x, mem, greatest⟩ := exists_greatest id (List.cons_ne_nil 0 ((rows.filter (a · < 0)).map fun l => b l / a l))
  simp only [List.forall_mem_cons, List.forall_mem_map, List.mem_filter, id, decide_eq_true_eq] at greatest
  refine ⟨x, greatest.1, fun r hr => ?_⟩
  by_cases lower : a r < 0
  · exact (mul_le_iff_of_neg lower).2 (greatest.2 r ⟨hr, lower⟩)
  have ⟨nonneg, pairs⟩ := h r hr (Std.not_lt.1 lower)
  simp only [List.mem_cons, List.mem_map, List.mem_filter, decide_eq_true_eq] at mem
  rcases mem with rfl | ⟨l, ⟨hl, neg⟩, rfl⟩
  · simpa
  rw [show b l / a l * a r = a r * b l / a l by simp only [div_eq]; arith, ← mul_le_iff_of_neg neg,
    Lean.Grind.CommSemiring.mul_comm]
  exact pairs l hl neg

/-- The constraint Σ y_S·a(S) ≤ b + c·t, with a parameter t. -/
structure Row (K : Type) where
  a : Cut → K
  (b c : K)

def Row.slack (r : Row K) (y : Dual K) (t : K) : K := r.b + r.c * t - integral y r.a

def Feasible (cuts : List Cut) (rows : List (Row K)) (t : K) : Prop :=
  ∃ y : Dual K, Nonneg y ∧ (∀ c ∈ y, c.1 ∈ cuts) ∧ ∀ r ∈ rows, 0 ≤ r.slack y t

def Row.cancel (S : Cut) (r l : Row K) : Row K :=
  ⟨fun T => r.a S * l.a T + -l.a S * r.a T, r.a S * l.b - l.a S * r.b, r.a S * l.c - l.a S * r.c⟩

noncomputable def eliminate (S : Cut) (rows : List (Row K)) : List (Row K) :=
  (rows.filter (0 ≤ ·.a S)).flatMap fun r => r :: (rows.filter (·.a S < 0)).map (r.cancel S)

theorem eliminate_iff (S : Cut) (rows : List (Row K)) (y : Dual K) (t : K) :
    (∃ x, 0 ≤ x ∧ ∀ r ∈ rows, 0 ≤ r.slack ((S, x) :: y) t) ↔ ∀ r ∈ eliminate S rows, 0 ≤ r.slack y t := by
  have step (r : Row K) x : 0 ≤ r.slack ((S, x) :: y) t ↔ x * r.a S ≤ r.slack y t := by
    simp only [Row.slack, integral_cons]; arith
  have cancel (r l : Row K) : 0 ≤ (r.cancel S l).slack y t ↔ l.a S * r.slack y t ≤ r.a S * l.slack y t := by
    simp only [Row.slack, Row.cancel, integral_add, integral_mul]; arith
  simp only [step, exists_between rows (·.a S) (·.slack y t), eliminate, List.forall_mem_flatMap, List.forall_mem_cons,
    List.forall_mem_map, List.mem_filter, decide_eq_true_eq, cancel, and_imp]

theorem feasible_cons (S : Cut) (cuts : List Cut) (rows : List (Row K)) (t : K) :
    Feasible (S :: cuts) rows t ↔ Feasible cuts (eliminate S rows) t := by
  constructor
  · intro ⟨y, nonneg, listed, holds⟩
    refine ⟨y.filter fun c => !decide (c.1 = S), nonneg.filter _, fun c hc => by
      have := listed c; grind only [List.mem_filter, List.mem_cons], ?_⟩
    refine (eliminate_iff ..).1 ⟨total (y.filter (·.1 = S)), sum_nonneg (nonneg.filter _), fun r hr => ?_⟩
    have same : integral (y.filter (·.1 = S)) r.a = total (y.filter (·.1 = S)) * r.a S := by
      rw [Lean.Grind.CommSemiring.mul_comm, total_eq_integral, ← integral_mul]
      exact integral_congr fun c hc => by simp [of_decide_eq_true (List.mem_filter.1 hc).2]
    rw [Row.slack, integral_cons, ← same, integral, integral, ← sum_split]
    exact holds r hr
  · intro ⟨y, nonneg, listed, holds⟩
    obtain ⟨x, hx, holds⟩ := (eliminate_iff ..).2 holds
    exact ⟨_, List.forall_mem_cons.2 ⟨hx, nonneg⟩, List.forall_mem_cons.2 ⟨by simp, fun c hc => by simp [listed c hc]⟩,
      holds⟩

theorem feasible_greatest (cuts : List Cut) (rows : List (Row K)) {low high : K} (start : Feasible cuts rows low)
    (bounded : ∀ t, Feasible cuts rows t → t ≤ high) : ∃ t, IsGreatest (Feasible cuts rows) t := by
  induction cuts generalizing rows with
  | cons S cuts ih =>
    rw [funext fun t => propext (feasible_cons S cuts rows t)] at *
    exact ih _ start bounded
  | nil =>
    have plain t : Feasible [] rows t ↔ ∀ r ∈ rows, -t * r.c ≤ r.b := by
      have slack (r : Row K) : 0 ≤ r.slack [] t ↔ -t * r.c ≤ r.b := by simp only [Row.slack, integral_nil]; arith
      simp only [← slack]
      exact ⟨fun ⟨y, _, no, h⟩ => List.eq_nil_iff_forall_not_mem.2 (fun c hc => nomatch no c hc) ▸ h,
        fun h => ⟨[], by simp [Nonneg], by simp, h⟩⟩
    -- The least upper bound, or `high + 1` if that is less, is feasible.
    obtain ⟨t, mem, least⟩ :=
      exists_least id (List.cons_ne_nil (high + 1) ((rows.filter (·.c < 0)).map fun r => -(r.b / r.c)))
    simp only [List.forall_mem_cons, List.forall_mem_map, List.mem_filter, id, decide_eq_true_eq] at least
    simp only [List.mem_cons, List.mem_map, List.mem_filter, decide_eq_true_eq] at mem
    have above z (h : Feasible [] rows z) : z ≤ t := by
      rcases mem with rfl | ⟨r, ⟨hr, neg⟩, rfl⟩
      · have := bounded z h; arith
      · have := (mul_le_iff_of_neg neg).1 ((plain z).1 h r hr); arith
    refine ⟨t, (plain t).2 fun r hr => ?_, above⟩
    by_cases neg : r.c < 0
    · have := least.2 r ⟨hr, neg⟩
      exact (mul_le_iff_of_neg neg).2 (by arith)
    · have := mul_le_mul_left (above low start) (Std.not_lt.1 neg)
      have := (plain low).1 start r hr
      arith

/-- The function looks only at the vertices `X`. -/
def Local (X : List Vertex) (f : Cut → α) : Prop := ∀ S T : Cut, (∀ v ∈ X, S v = T v) → f S = f T

theorem optimum_attained (X : List Vertex) (allowed : Cut → Bool) (rows : List ((Cut → K) × K)) (goal : Cut → K)
    (localAllowed : Local X allowed) (localRows : ∀ r ∈ rows, Local X r.1) (localGoal : Local X goal)
    {Solves : Dual K → Prop}
    (solves : ∀ y, Solves y ↔ Nonneg y ∧ (∀ c ∈ y, allowed c.1) ∧ ∀ r ∈ rows, integral y r.1 ≤ r.2)
    {first : Dual K} (start : Solves first) {high : K} (bounded : ∀ y, Solves y → integral y goal ≤ high) :
    ∃ y, Solves y ∧ ∀ z, Solves z → integral z goal ≤ integral y goal := by
  let cuts := ((sublists X).map List.contains).filter allowed
  let all : List (Row K) := ⟨fun S => -1 * goal S, 0, -1⟩ :: rows.map fun r => ⟨r.1, r.2, 0⟩
  have slack (y : Dual K) t : (∀ r ∈ all, 0 ≤ r.slack y t) ↔ t ≤ integral y goal ∧ ∀ r ∈ rows, integral y r.1 ≤ r.2 :=
      by
    simp only [all, List.forall_mem_cons, List.forall_mem_map, Row.slack, integral_mul]
    exact and_congr (by arith) (forall_congr' fun r => imp_congr_right fun _ => by arith)
  have sound {t} : Feasible cuts all t → ∃ y, Solves y ∧ t ≤ integral y goal := fun ⟨y, nonneg, listed, holds⟩ =>
    have holds := (slack y t).1 holds
    ⟨y, (solves y).2 ⟨nonneg, fun c hc => (List.mem_filter.1 (listed c hc)).2, holds.2⟩, holds.1⟩
  have complete {y} (h : Solves y) : Feasible cuts all (integral y goal) := by
    have ⟨nonneg, listed, holds⟩ := (solves y).1 h
    have trace (S : Cut) : ∀ v ∈ X, (X.filter S).contains v = S v := fun v hv => by simp [hv]
    have same {f : Cut → K} (h : Local X f) :
      integral (y.map fun c => ((X.filter c.1).contains, c.2)) f = integral y f :=
      (sum_map ..).trans (sum_congr fun c _ => congrArg _ (h _ _ (trace c.1)))
    refine ⟨y.map fun c => ((X.filter c.1).contains, c.2), List.forall_mem_map.2 fun c hc => nonneg c hc,
      List.forall_mem_map.2 fun c hc => ?_,
      (slack ..).2 ⟨same localGoal ▸ le_refl _, fun r hr => same (localRows r hr) ▸ holds r hr⟩⟩
    exact List.mem_filter.2 ⟨List.mem_map_of_mem (mem_sublists.2 List.filter_sublist),
      (localAllowed _ _ (trace c.1)).trans (listed c hc)⟩
  obtain ⟨t, feasible, greatest⟩ := feasible_greatest cuts all (complete start) fun t h =>
    have ⟨y, solution, le⟩ := sound h
    le_trans le (bounded y solution)
  obtain ⟨y, solution, le⟩ := sound feasible
  exact ⟨y, solution, fun z h => le_trans (greatest _ (complete h)) le⟩

theorem findIdx?_congr {l : List α} {p q : α → Bool} (h : ∀ a ∈ l, p a = q a) : l.findIdx? p = l.findIdx? q := by
  induction l with
  | nil => rfl
  | cons a l ih => simp [List.findIdx?_cons, h a, ih fun b hb => h b (by simp [hb])]

variable {X : List Vertex} {R : List Pair}

theorem local_separates {p : Pair} (first : p.1 ∈ X) (second : p.2 ∈ X) : Local X (separates · p) :=
  fun S T same => by simp only [separates, same _ first, same _ second]

theorem local_responsible (sub : terminals R ⊆ X) : Local X (responsible R) := fun S T same => by
  unfold responsible
  congr 1 <;> exact findIdx?_congr fun p hp => by
    simp only [separates, same _ (sub (fst_terminal hp)), same _ (sub (snd_terminal hp))]

theorem local_steiner (sub : terminals R ⊆ X) : Local X fun S => R.any (separates S) := fun S T same => by
  simp only [← List.findIdx?_isSome]
  rw [findIdx?_congr fun p hp => local_separates (sub (fst_terminal hp)) (sub (snd_terminal hp)) S T same]

theorem local_occurrences (sub : terminals R ⊆ X) (i : Nat) {p : Pair} (mem : p ∈ R) : Local X (occurrences R i p) :=
  fun S T same => by
    simp only [occurrences, local_responsible sub S T same, same _ (sub (fst_terminal mem)),
      same _ (sub (snd_terminal mem))]

theorem Local.map {β : Type} {f : Cut → α} (h : Local X f) (g : α → β) : Local X fun S => g (f S) :=
  fun S T same => congrArg g (h S T same)

end Moatcheck
