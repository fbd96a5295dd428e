import Moatcheck.Cuts.Attained

/-! Lemma 6 of the manual: the cuts of a solution of (D) can be made not to cross on the terminals. -/
namespace Moatcheck
open Classical
variable {K : Type} [OrderedField K] {T : List Nat} {R : List Pair} {A B : Cut} {y : Dual K}

/-- Each of the four parts that the two cuts make has a point of `T`. -/
def Cross (T : List Nat) (A B : Cut) : Prop := ∀ a b : Bool, ∃ v ∈ T, A v = a ∧ B v = b

def Uncrossed (T : List Nat) (y : Dual K) : Prop := ∀ c ∈ y, ∀ c' ∈ y, ¬Cross T c.1 c'.1

theorem Cross.symm (h : Cross T A B) : Cross T B A := fun a b => (h b a).imp fun _ h => ⟨h.1, h.2.symm⟩

theorem Cross.complement (h : Cross T A B) : Cross T A (complement B) :=
  fun a b => (h a (!b)).imp fun _ h => ⟨h.1, h.2.1, by simp [Moatcheck.complement, h.2.2]⟩

theorem not_cross_self : ¬Cross T A A := fun h => by
  obtain ⟨v, _, a, b⟩ := h true false
  simp [a] at b

theorem not_cross_single (x : Nat) : ¬Cross T (· == x) B := fun h => by
  obtain ⟨u, _, a, hu⟩ := h true true
  obtain ⟨v, _, b, hv⟩ := h true false
  simp_all

/-- A dual solution, seen through a map into its vertices. -/
def pullback (f : Nat → Nat) (y : Dual K) : Dual K := y.map fun c => (fun v => c.1 (f v), c.2)

theorem weight_pullback (f : Nat → Nat) (P : Cut → Bool) :
    weight (pullback f y) P = weight y fun S => P fun v => S (f v) :=
  sum_map ..

theorem between_pullback (f : Nat → Nat) (u v : Nat) : between (pullback f y) u v = between y (f u) (f v) := sum_map ..
theorem total_pullback (f : Nat → Nat) : total (pullback f y) = total y := sum_map ..
theorem Nonneg.pullback (h : Nonneg y) (f : Nat → Nat) : Nonneg (pullback f y) := List.forall_mem_map.2 h

theorem Uncrossed.pullback {f : Nat → Nat} (h : Uncrossed (T.map f) y) : Uncrossed T (pullback f y) :=
  List.forall_mem_map.2 fun c hc => List.forall_mem_map.2 fun c' hc' cross => h c hc c' hc' fun a b =>
    have ⟨v, mem, sides⟩ := cross a b
    ⟨f v, List.mem_map_of_mem mem, sides⟩

theorem Uncrossed.add_single (h : Uncrossed T y) (x : Nat) (value : K) : Uncrossed T (((· == x), value) :: y) :=
  List.forall_mem_cons.2 ⟨fun _ _ => not_cross_single x, fun c hc =>
    List.forall_mem_cons.2 ⟨fun cross => not_cross_single x cross.symm, h c hc⟩⟩

def meet (A B : Cut) : Cut := fun v => A v && B v
def join (A B : Cut) : Cut := fun v => A v || B v

/-- A ∩ B and A ∪ B both separate a pair, or else they do once B is replaced by its complement. -/
theorem steiner_corners (hA : R.any (separates A)) (hB : R.any (separates B)) :
    ∃ C, (C = B ∨ C = complement B) ∧ R.any (separates (meet A C)) ∧ R.any (separates (join A C)) := by
  obtain ⟨p, hp, a⟩ := List.any_eq_true.1 hA
  obtain ⟨q, hq, b⟩ := List.any_eq_true.1 hB
  have any {S} (h : separates S p || separates S q) : R.any (separates S) :=
    List.any_eq_true.2 ((Bool.or_eq_true_iff.1 h).elim (⟨p, hp, ·⟩) (⟨q, hq, ·⟩))
  suffices ∃ C, (C = B ∨ C = complement B) ∧ (separates (meet A C) p || separates (meet A C) q) ∧
    (separates (join A C) p || separates (join A C) q) from this.imp fun _ h => ⟨h.1, any h.2.1, any h.2.2⟩
  simp only [exists_eq_or_imp, exists_eq_left, separates, meet, join, complement] at a b ⊢
  revert a b
  generalize A p.1 = a₁, A p.2 = a₂, A q.1 = a₃, A q.2 = a₄, B p.1 = b₁, B p.2 = b₂, B q.1 = b₃, B q.2 = b₄
  revert a₁ a₂ a₃ a₄ b₁ b₂ b₃ b₄
  decide

/-- Moving value from two crossing cuts to two of their corners loads no two points more, and some two less. -/
theorem uncross_step (nonneg : Nonneg y) (steiner : ∀ c ∈ y, R.any (separates c.1)) {c c' : Cut × K} (hc : c ∈ y)
    (hc' : c' ∈ y) (pos : 0 < c.2) (pos' : 0 < c'.2) (cross : Cross T c.1 c'.1) :
    ∃ z, Nonneg z ∧ (∀ c ∈ z, R.any (separates c.1)) ∧ total z = total y ∧ (∀ u v, between z u v ≤ between y u v) ∧
      ∃ u ∈ T, ∃ v ∈ T, between z u v < between y u v := by
  obtain ⟨others, perm⟩ := exists_perm_cons hc
  obtain ⟨rest, perm'⟩ := exists_perm_cons
    ((List.mem_cons.1 (perm.mem_iff.1 hc')).resolve_left fun eq => not_cross_self (eq ▸ cross))
  have perm := perm.trans (perm'.cons c)
  have sub : rest ⊆ y := fun _ h => perm.mem_iff.2 (by simp [h])
  obtain ⟨C, which, low, high⟩ := steiner_corners (steiner c hc) (steiner c' hc')
  have same : separates c'.1 = separates C := by rcases which with rfl | rfl <;> simp
  have cross : Cross T c.1 C := by rcases which with rfl | rfl; exact cross; exact cross.complement
  obtain ⟨m, positive, le, le'⟩ : ∃ m : K, 0 < m ∧ 0 ≤ c.2 - m ∧ 0 ≤ c'.2 - m :=
    ⟨lesser c.2 c'.2, by unfold lesser; arith⟩
  refine ⟨(meet c.1 C, m) :: (join c.1 C, m) :: (c.1, c.2 - m) :: (c'.1, c'.2 - m) :: rest, ?_, ?_, ?_, fun u v => ?_,
    ?_⟩
  · simp only [Nonneg, List.forall_mem_cons]
    exact ⟨le_of_lt positive, le_of_lt positive, le, le', fun c h => nonneg c (sub h)⟩
  · simp only [List.forall_mem_cons]
    exact ⟨low, high, steiner c hc, steiner c' hc', fun c h => steiner c (sub h)⟩
  · simp only [total, sum_perm perm, sum_cons]
    arith
  · simp only [between, weight, sum_perm perm, sum_cons, same]
    simp only [separates, meet, join]
    by_cases a : c.1 u <;> by_cases b : c.1 v <;> by_cases a' : C u <;> by_cases b' :
      C v <;> simp [a, b, a', b'] <;> arith
  · obtain ⟨u, hu, a, b⟩ := cross true false
    obtain ⟨v, hv, a', b'⟩ := cross false true
    refine ⟨u, hu, v, hv, ?_⟩
    simp only [between, weight, sum_perm perm, sum_cons, same]
    simp [separates, meet, join, a, b, a', b']
    arith

/-- Among the solutions that are as good as `y`, take one with the least sum of loads. -/
theorem uncross (sub : terminals R ⊆ T) (nonneg : Nonneg y) (steiner : ∀ c ∈ y, R.any (separates c.1)) :
    ∃ z, Nonneg z ∧ (∀ c ∈ z, R.any (separates c.1)) ∧ Uncrossed T z ∧ total y ≤ total z ∧
      ∀ u ∈ T, ∀ v ∈ T, between z u v ≤ between y u v := by
  let goal (S : Cut) : K := -1 * sum T fun u => sum T fun v => indicator (separates S (u, v))
  have potential (z : Dual K) : integral z goal = -1 * sum T fun u => sum T (between z u) := by
    simp only [goal, integral_mul, integral_sum, ← weight_eq_integral]
    rfl
  obtain ⟨z, ⟨nonneg', steiner', value, loads⟩, best⟩ := optimum_attained T _
    ((fun _ => -1 * 1, -1 * total y) :: T.flatMap fun u => T.map fun v => (fun S => indicator (separates S (u, v)),
      between y u v))
    goal (local_steiner sub)
    (List.forall_mem_cons.2 ⟨fun _ _ _ => rfl, List.forall_mem_flatMap.2 fun u hu => List.forall_mem_map.2 fun v hv =>
      (local_separates (p := (u, v)) hu hv).map indicator⟩)
    (fun A B same => congrArg (-1 * ·) (sum_congr fun u hu => sum_congr fun v hv => by
      simp only [separates, same u hu, same v hv]))
    (Solves := fun z => Nonneg z ∧ (∀ c ∈ z, R.any (separates c.1)) ∧ total y ≤ total z ∧
      ∀ u ∈ T, ∀ v ∈ T, between z u v ≤ between y u v)
    (fun z => by
      have : total y ≤ total z ↔ -1 * total z ≤ -1 * total y := by arith
      simp only [List.forall_mem_cons, List.forall_mem_flatMap, List.forall_mem_map, ← weight_eq_integral, integral_mul,
        ← total_eq_integral, this, between])
    ⟨nonneg, steiner, le_refl _, fun _ _ _ _ => le_refl _⟩ (high := 0) fun z h => by
      have : 0 ≤ sum T fun u => sum T (between z u) := sum_nonneg fun u _ => sum_nonneg fun v _ => h.1.metric.nonneg u v
      rw [potential]
      arith
  have mem {c} : c ∈ z.filter (0 < ·.2) ↔ c ∈ z ∧ 0 < c.2 := by simp
  have same (P : Cut → Bool) : weight (z.filter (0 < ·.2)) P = weight z P :=
    (sum_filter _).trans (sum_congr fun c hc => by have := nonneg' c hc; arith)
  refine ⟨z.filter (0 < ·.2), nonneg'.filter _, fun c hc => steiner' c (mem.1 hc).1, fun c hc c' hc' cross => ?_,
    le_trans value (Std.le_of_eq (same fun _ => true).symm),
      fun u hu v hv => le_trans (Std.le_of_eq (same _)) (loads u hu v hv)⟩
  obtain ⟨w, a, b, eq, le, u, hu, v, hv, lt⟩ :=
    uncross_step nonneg' steiner' (mem.1 hc).1 (mem.1 hc').1 (mem.1 hc).2 (mem.1 hc').2 cross
  have worse := best w ⟨a, b, eq ▸ value, fun u hu v hv => le_trans (le u v) (loads u hu v hv)⟩
  have better : (sum T fun u => sum T (between w u)) < sum T fun u => sum T (between z u) :=
    sum_lt (fun u _ => sum_le fun v _ => le u v) hu (sum_lt (fun v _ => le u v) hv lt)
  rw [potential, potential] at worse
  arith

end Moatcheck
