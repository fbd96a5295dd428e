import Moatcheck.Cuts.Uncrossing

/-!
Lemma 5 of the manual: cuts of the terminals that do not cross extend to cuts of the whole graph. Take a side of a
cut that no other cut divides, and grow a moat around it. Shrink that moat to a point, and go on with the others.
-/
namespace Moatcheck
open Classical
variable {K : Type} [OrderedField K] {T : List Nat} {y : Dual K} {d : Nat → Nat → K}

theorem between_append {z : Dual K} (u v : Nat) : between (y ++ z) u v = between y u v + between z u v := weight_append

noncomputable def clamp (low high x : K) : K := if x ≤ low then low else if high ≤ x then high else x

theorem clamp_add {low level high : K} (first : low ≤ level) (second : level ≤ high) (x : K) :
    clamp low level x + clamp level high x = clamp low high x + level := by
  unfold clamp
  arith

/-- The level sets of `g` from `low` to `high`, or their complements, as finitely many cuts. -/
structure Levels (g : Nat → K) (side : Bool) (X : List Nat) (low high : K) (z : Dual K) : Prop where
  nonneg : Nonneg z
  width : total z = high - low
  sides : ∀ c ∈ z, ∀ x, (g x ≤ low → c.1 x = side) ∧ (high ≤ g x → c.1 x = !side)
  loads : ∀ a ∈ X, ∀ b ∈ X, g a ≤ g b → between z a b ≤ clamp low high (g b) - clamp low high (g a)

variable {g : Nat → K} {side : Bool} {X : List Nat} {low level high : K}

theorem Levels.single (le : low ≤ high) (none : ∀ x ∈ X, g x ≤ low ∨ high ≤ g x) : ∃ z, Levels g side X low high z := by
  by_cases eq : low = high
  · exact ⟨[], by simp [Nonneg], by simp only [total, sum_nil]; arith, by simp,
      fun a _ b _ _ => by simp only [between, weight_nil, clamp]; arith⟩
  refine ⟨[(fun x => if g x ≤ low then side else !side, high - low)], List.forall_mem_singleton.2 (by arith),
    by simp [total], List.forall_mem_singleton.2 fun x => ⟨fun h => if_pos h, fun h => if_neg (by arith)⟩,
    fun a ha b hb _ => ?_⟩
  have := none a ha
  have := none b hb
  by_cases first : g a ≤ low <;> by_cases second : g b ≤ low <;>
    simp [between, weight_cons, separates, clamp, first, second] <;> arith

theorem Levels.append {z z' : Dual K} (lower : Levels g side X low level z) (upper : Levels g side X level high z')
    (first : low ≤ level) (second : level ≤ high) : Levels g side X low high (z ++ z') where
  nonneg := List.forall_mem_append.2 ⟨lower.nonneg, upper.nonneg⟩
  width := by rw [total, sum_append, ← total, ← total, lower.width, upper.width]; arith
  sides := List.forall_mem_append.2
    ⟨fun c hc x => (lower.sides c hc x).imp_right (· <| le_trans second ·),
      fun c hc x => (upper.sides c hc x).imp_left (· <| le_trans · first)⟩
  loads a ha b hb le := by
    have := lower.loads a ha b hb le
    have := upper.loads a ha b hb le
    have := clamp_add first second (g a)
    have := clamp_add first second (g b)
    rw [between_append]
    arith

theorem Levels.exist (levels : List K) (le : low ≤ high) (listed : ∀ x ∈ X, g x ≤ low ∨ high ≤ g x ∨ g x ∈ levels) :
    ∃ z, Levels g side X low high z := by
  induction levels generalizing low high with
  | nil => exact Levels.single le (by simpa using listed)
  | cons level levels ih =>
    simp only [List.mem_cons] at listed
    by_cases inside : low ≤ level ∧ level ≤ high
    case neg => exact ih le fun x hx => by have := listed x hx; arith
    obtain ⟨z, lower⟩ := ih inside.1 fun x hx => by have := listed x hx; arith
    obtain ⟨z', upper⟩ := ih inside.2 fun x hx => by have := listed x hx; arith
    exact ⟨_, lower.append upper inside.1 inside.2⟩

/-- The smallest side of a cut is divided by no other cut. -/
theorem Uncrossed.exists_leaf (h : Uncrossed T y) (points : T ≠ []) (cuts : y ≠ []) :
    ∃ c ∈ y, ∃ u ∈ T, ∀ c' ∈ y, ∀ v ∈ T, c.1 v = c.1 u → c'.1 v = c'.1 u := by
  obtain ⟨⟨c, u⟩, ⟨hc, hu⟩, least⟩ :=
    exists_least_nat (fun a : (Cut × K) × Nat => T.countP fun v => a.1.1 v == a.1.1 a.2)
    (P := fun a => a.1 ∈ y ∧ a.2 ∈ T) ⟨(y.head cuts, T.head points), List.head_mem _, List.head_mem _⟩
  refine ⟨c, hc, u, hu, fun c' hc' v hv same => byContradiction fun divides => h c hc c' hc' fun a b => ?_⟩
  obtain ⟨w, hw, w', hw', inside, inside', side, side'⟩ :
      ∃ w ∈ T, ∃ w' ∈ T, c.1 w = c.1 u ∧ c.1 w' = c.1 u ∧ c'.1 w = b ∧ c'.1 w' ≠ b := by
    by_cases eq : c'.1 u = b
    · exact ⟨u, hu, v, hv, rfl, same, eq, eq ▸ divides⟩
    · exact ⟨v, hv, u, hu, same, rfl, by revert eq divides; cases c'.1 u <;> cases b <;> simp, eq⟩
  by_cases eq : c.1 u = a
  · exact ⟨w, hw, inside.trans eq, side⟩
  refine byContradiction fun none => Nat.not_lt.2 (least (c', w) ⟨hc', hw⟩) (countP_lt (fun x hx => ?_) hw' ?_ ?_)
  · have other : c'.1 x = b → c.1 x ≠ a := fun h h' => none ⟨x, hx, h', h⟩
    simp only [beq_iff_eq, side]
    revert other eq
    cases c.1 x <;> cases c.1 u <;> cases a <;> simp
  · simpa [side] using side'
  · simpa using inside'

/-- The distance from a set of points. -/
theorem IsMetric.exists_distance_from (metric : IsMetric d) {A : List Nat} (some : A ≠ []) :
    ∃ D : Nat → K, (∀ x, ∃ a ∈ A, D x = d a x) ∧ (∀ x, ∀ a ∈ A, D x ≤ d a x) ∧ ∀ x z, D z ≤ D x + d x z := by
  obtain ⟨nearest, h⟩ := axiomOfChoice fun x => exists_least (d · x) some
  exact ⟨fun x => d (nearest x) x, fun x => ⟨_, (h x).1, rfl⟩, fun x => (h x).2,
    fun x z => le_trans ((h z).2 _ (h x).1) (metric.triangle ..)⟩

/-- Shrinks to one point the set from which `E` gives the distance. -/
theorem IsMetric.shrink (metric : IsMetric d) {E : Nat → K} (nonneg : ∀ x, 0 ≤ E x) (slope : ∀ x z, E z ≤ E x + d x z) :
    IsMetric fun a b => lesser (d a b) (E a + E b) where
  self u := by have := metric.self u; have := nonneg u; unfold lesser at *; arith
  symm u v := by have := metric.symm u v; unfold lesser at *; arith
  triangle u v w := by
    have := metric.triangle u v w; have := nonneg v; have := slope v u; have := slope v w; have := metric.symm u v
    unfold lesser at *; arith

/-- `z` has cuts of vertices with the same points inside, and the same values in all, as the cuts of `y`. -/
structure Extends (T : List Nat) (place : Nat → Vertex) (y z : Dual K) : Prop where
  nonneg : Nonneg z
  cuts : ∀ c ∈ z, ∃ c' ∈ y, ∀ u ∈ T, c.1 (place u) = c'.1 u
  values : ∀ f : Cut → K, Local T f → (integral z fun S => f fun u => S (place u)) = integral y f

theorem extend (place : Nat → Vertex) (X : List Vertex) (points : T ≠ []) (metric : IsMetric d) (nonneg : Nonneg y)
    (uncrossed : Uncrossed T y) (fits : ∀ u ∈ T, ∀ v ∈ T, between y u v ≤ d (place u) (place v)) :
    ∃ z, Extends T place y z ∧ ∀ a ∈ X, ∀ b ∈ X, between z a b ≤ d a b := by
  induction n : y.length generalizing y d with
  | zero =>
    obtain rfl := List.length_eq_zero_iff.1 n
    exact ⟨[], ⟨nonneg, by simp, fun _ _ => rfl⟩, fun a _ b _ => metric.nonneg a b⟩
  | succ m ih =>
    obtain ⟨c, hc, centre, hcentre, leaf⟩ := uncrossed.exists_leaf points (by rintro rfl; cases n)
    obtain ⟨rest, perm⟩ := exists_perm_cons hc
    have sub : rest ⊆ y := fun _ h => perm.mem_iff.2 (by simp [h])
    have nonnegRest : Nonneg rest := fun c h => nonneg c (sub h)
    have split u v : between y u v = (if c.1 u != c.1 v then c.2 else 0) + between rest u v := sum_perm perm
    have inside {a} : a ∈ (T.filter (c.1 · == c.1 centre)).map place ↔ ∃ u, (u ∈ T ∧ c.1 u = c.1 centre) ∧
      place u = a := by simp
    obtain ⟨D, attained, nearest, slope⟩ :=
      metric.exists_distance_from (List.ne_nil_of_mem (inside.2 ⟨_, ⟨hcentre, rfl⟩, rfl⟩))
    have nonnegD x : 0 ≤ D x := have ⟨_, _, eq⟩ := attained x; eq ▸ metric.nonneg ..
    have far u (hu : u ∈ T) : (if c.1 centre != c.1 u then c.2 else 0) + between rest centre u ≤ D (place u) := by
      obtain ⟨_, mem, eq⟩ := attained (place u)
      obtain ⟨v, ⟨hv, same⟩, rfl⟩ := inside.1 mem
      rw [← split, eq, between, weight_congr (Q := (separates · (v, u))) fun c' h => by
        simp only [separates, leaf c' h v hv same]]
      exact fits v hv u hu
    have beyond u (hu : u ∈ T) : between rest centre u ≤ D (place u) - lesser (D (place u)) c.2 := by
      have := far u hu
      have := nonnegRest.metric.nonneg centre u
      have (same : c.1 u = c.1 centre) : between rest centre u = 0 :=
        weight_eq_zero fun c' h => by simp [separates, leaf c' (sub h) u hu same]
      unfold lesser at *; arith
    have value := nonneg c hc
    obtain ⟨others, extended, loads⟩ := ih (metric.shrink (E := fun x => D x - lesser (D x) c.2)
        (fun x => by have := lesser_cases (D x) c.2; arith)
        fun x z => by
          have := slope x z; have := metric.nonneg x z
          unfold lesser at *; arith)
      nonnegRest (fun a ha b hb => uncrossed a (sub ha) b (sub hb))
      (fun u hu v hv => by
        have := split u v ▸ fits u hu v hv
        have := beyond u hu; have := beyond v hv
        have := nonnegRest.metric.triangle u centre v; have := nonnegRest.metric.symm u centre
        unfold lesser at *; arith)
      (by simpa [n] using perm.length_eq.symm)
    obtain ⟨moat, nonnegMoat, width, sides, crossings⟩ :=
      Levels.exist (g := D) (side := c.1 centre)
        (X := X) (X.map D) value fun x hx => .inr (.inr (List.mem_map_of_mem hx))
    have trace : ∀ c' ∈ moat, ∀ u ∈ T, c'.1 (place u) = c.1 u := fun c' h u hu => by
      have := sides c' h (place u)
      have := far u hu
      have := nonnegRest.metric.nonneg centre u
      have := fun same => metric.self _ ▸ nearest (place u) _ (inside.2 ⟨u, ⟨hu, same⟩, rfl⟩)
      arith
    refine ⟨moat ++ others, ⟨List.forall_mem_append.2 ⟨nonnegMoat, extended.nonneg⟩, List.forall_mem_append.2
      ⟨fun c' h => ⟨c, hc, trace c' h⟩, fun c' h => (extended.cuts c' h).imp fun _ h => ⟨sub h.1, h.2⟩⟩,
        fun f isLocal => ?_⟩, ?_⟩
    · rw [integral_append, extended.values f isLocal, integral_congr (g := fun _ => f c.1 * 1) fun c' h => by
        rw [mul_one]; exact isLocal _ _ (trace c' h), integral_mul, ← total_eq_integral, width, integral, integral,
          sum_perm perm, sum_cons]
      arith
    have ordered a (ha : a ∈ X) b (hb : b ∈ X) (le : D a ≤ D b) : between (moat ++ others) a b ≤ d a b := by
      have := crossings a ha b hb le; have := loads a ha b hb; have := slope a b; have := nonnegD a
      rw [between_append]
      simp only [lesser, clamp] at *
      arith
    intro a ha b hb
    refine (le_total (D a) (D b)).elim (ordered a ha b hb) fun le => ?_
    rw [metric.symm, between, weight_congr (Q := (separates · (b, a))) fun _ _ => bne_comm]
    exact ordered b hb a ha le

end Moatcheck
