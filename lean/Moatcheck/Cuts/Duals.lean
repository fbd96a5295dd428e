import Moatcheck.Graph.Trails

/-! Sums over the cuts of a dual solution. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G F : Graph K} {y z : Dual K} {P Q : Cut → Bool} {f g : Cut → K}

/-- The sum of y_S · f(S). -/
def integral (y : Dual K) (f : Cut → K) : K := sum y fun c => c.2 * f c.1

def indicator (b : Bool) : K := if b then 1 else 0

@[simp] theorem indicator_true : (indicator true : K) = 1 := rfl
@[simp] theorem indicator_false : (indicator false : K) = 0 := rfl

theorem indicator_nonneg (b : Bool) : (0 : K) ≤ indicator b := by cases b <;> simp <;> grind

def Nonneg (y : Dual K) : Prop := ∀ c ∈ y, 0 ≤ c.2

theorem Nonneg.filter (h : Nonneg y) (p : Cut × K → Bool) : Nonneg (y.filter p) :=
  fun c hc => h c (List.mem_filter.1 hc).1

theorem weight_eq_integral : weight y P = integral y fun S => indicator (P S) :=
  sum_congr fun c _ => by cases h : P c.1 <;> simp [h]

theorem total_eq_integral : total y = integral y fun _ => 1 := sum_congr (by simp)

@[simp] theorem integral_nil : integral [] f = 0 := rfl
@[simp] theorem integral_cons (c : Cut × K) : integral (c :: y) f = c.2 * f c.1 + integral y f := rfl
@[simp] theorem integral_append : integral (y ++ z) f = integral y f + integral z f := sum_append
@[simp] theorem weight_nil : weight ([] : Dual K) P = 0 := rfl
@[simp] theorem weight_append : weight (y ++ z) P = weight y P + weight z P := sum_append

theorem weight_cons (c : Cut × K) : weight (c :: y) P = (if P c.1 then c.2 else 0) + weight y P := rfl

theorem integral_add : integral y (fun S => f S + g S) = integral y f + integral y g := by
  rw [integral, integral, integral, ← sum_add]
  exact sum_congr (by grind)

theorem integral_mul (a : K) : integral y (fun S => a * f S) = a * integral y f := by
  rw [integral, integral, ← sum_mul]
  exact sum_congr (by grind)

theorem integral_sum {α : Type} (l : List α) (f : α → Cut → K) :
    integral y (fun S => sum l (f · S)) = sum l fun a => integral y (f a) := by
  simp only [integral, ← sum_mul]
  exact sum_comm ..

theorem integral_congr (h : ∀ c ∈ y, f c.1 = g c.1) : integral y f = integral y g :=
  sum_congr fun c hc => by rw [h c hc]

theorem Nonneg.integral_le (h : Nonneg y) (le : ∀ c ∈ y, f c.1 ≤ g c.1) : integral y f ≤ integral y g :=
  sum_le fun c hc => mul_le_mul_left (le c hc) (h c hc)

theorem weight_congr (h : ∀ c ∈ y, P c.1 = Q c.1) : weight y P = weight y Q :=
  sum_congr fun c hc => by rw [h c hc]

theorem weight_eq_zero (h : ∀ c ∈ y, P c.1 = false) : weight y P = 0 :=
  sum_eq_zero fun c hc => by simp [h c hc]

theorem Nonneg.weight_nonneg (h : Nonneg y) : 0 ≤ weight y P :=
  sum_nonneg fun c hc => by have := h c hc; arith

theorem Nonneg.weight_le (h : Nonneg y) (le : ∀ c ∈ y, P c.1 → Q c.1) : weight y P ≤ weight y Q :=
  sum_le fun c hc => by have := h c hc; have := le c hc; arith

theorem Nonneg.weight_le_total (h : Nonneg y) : weight y P ≤ total y :=
  sum_le fun c hc => by have := h c hc; arith

/-- The value of the cuts between two vertices. -/
def between (y : Dual K) (u v : Vertex) : K := weight y (separates · (u, v))

theorem load_eq (e : Edge K) : load y e = between y e.u e.v := rfl

theorem Nonneg.metric (h : Nonneg y) : IsMetric (between y) where
  self _ := weight_eq_zero (by simp [separates])
  symm _ _ := weight_congr fun _ _ => bne_comm
  triangle u v w := by
    simp only [between, weight, ← sum_add]
    exact sum_le fun c hc => by have := h c hc; grind only [separates]

theorem Packs.nonneg (h : Packs G y) : Nonneg y := h.1

theorem Packs.le_walk (h : Packs G y) {u v : Vertex} {x : K} (walk : Walk G u v x) : between y u v ≤ x :=
  have metric := h.nonneg.metric
  walk.bound (fun u => metric.self u ▸ le_refl _) metric.symm metric.triangle h.2

/-- If a walk is no longer than the cuts between its ends, then a tight edge crosses any cut between them. -/
theorem Packs.tight_crossing (packs : Packs G y) {S : Cut} {u v : Vertex} {x : K} (walk : Walk G u v x)
    (short : x ≤ between y u v) (sep : separates S (u, v)) : ∃ e ∈ G, separates S (e.u, e.v) ∧ load y e = e.cost := by
  have metric := packs.nonneg.metric
  induction walk with
  | nil => simp [separates] at sep
  | edge mem => exact ⟨_, mem, sep, le_antisymm (packs.2 _ mem) short⟩
  | symm _ ih => exact ih (metric.symm .. ▸ short) (bne_comm.trans sep)
  | @trans u v w _ _ first second ih ih' =>
    have := packs.le_walk first
    have := packs.le_walk second
    have := metric.triangle u v w
    by_cases early : separates S (u, v)
    · exact ih (by arith) early
    · exact ih' (by arith) (by grind only [separates])

theorem sum_load (y : Dual K) (F : Graph K) : sum F (load y) = integral y fun S => (degree F S : K) := by
  refine (sum_comm y _).trans (sum_congr fun c _ => ?_)
  rw [sum_count]
  exact Lean.Grind.CommSemiring.mul_comm ..

theorem Packs.le_cost (h : Packs G y) (sub : F ⊆ G) : (integral y fun S => (degree F S : K)) ≤ cost F :=
  sum_load y F ▸ sum_le fun e he => h.2 e (sub he)

def complement (S : Cut) : Cut := fun v => !S v

@[simp] theorem separates_complement (S : Cut) : separates (complement S) = separates S := by
  funext p
  simp [separates, complement]

end Moatcheck
