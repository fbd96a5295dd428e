import Moatcheck.Cuts.Duals

/-! Lemma 2 of the paper. By symmetry, a pair's two constraints (6) need only hold in their sum. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G : Graph K} {R : List Pair} {y : Dual K} {S : Cut} {i : Nat} {p : Pair}

theorem findIdx?_some {α : Type} {l : List α} {P : α → Bool} (h : l.findIdx? P = some i) :
    ∃ a, l[i]? = some a ∧ P a ∧ ∀ j b, j < i → l[j]? = some b → P b = false := by
  obtain ⟨lt, holds, earlier⟩ := List.findIdx?_eq_some_iff_getElem.1 h
  refine ⟨l[i], List.getElem?_eq_getElem lt, holds, fun j b lt eq => ?_⟩
  obtain ⟨_, rfl⟩ := List.getElem?_eq_some_iff.1 eq
  simpa using earlier j lt

/-- The cut lies in S_w or in N_w, for a terminal w of `p`. -/
theorem responsible_cases (h : responsible R S = some i) : ∃ p, R[i]? = some p ∧
    ((separates S p ∧ ∀ j q, j < i → R[j]? = some q → separates S q = false) ∨
      ((∀ q ∈ R, separates S q = false) ∧ (S p.1 && S p.2) ∧ ∀ j q, j < i → R[j]? = some q →
          (S q.1 && S q.2) = false)) := by
  rcases Option.or_eq_some_iff.1 h with steiner | ⟨none, inside⟩
  · exact (findIdx?_some steiner).imp fun _ h => ⟨h.1, .inl h.2⟩
  · exact (findIdx?_some inside).imp fun _ h => ⟨h.1, .inr ⟨List.findIdx?_eq_none_iff.1 none, h.2⟩⟩

theorem responsible_isSome : (responsible R S).isSome ↔ ∃ p ∈ R, S p.1 ∨ S p.2 := by
  simp only [responsible, Option.isSome_or, List.findIdx?_isSome, Bool.or_eq_true, List.any_eq_true, separates]
  grind

theorem responsible_separates (h : responsible R S = some i) (at_ : R[i]? = some p) :
    separates S p = R.any (separates S) := by
  obtain ⟨q, eq, cases⟩ := responsible_cases h
  have := List.mem_of_getElem? at_
  grind

theorem responsible_complement (steiner : R.any (separates S)) : responsible R (complement S) = responsible R S := by
  rw [← List.findIdx?_isSome] at steiner
  simp only [responsible, separates_complement, Option.or_of_isSome steiner]

/-- In how many of the two constraints (6) of the pair `p`, at place `i`, the cut occurs. -/
def occurrences (R : List Pair) (i : Nat) (p : Pair) (S : Cut) : Nat :=
  if responsible R S = some i then (S p.1).toNat + (S p.2).toNat else 0

structure SummedDual (G : Graph K) (R : List Pair) (y : Dual K) : Prop where
  packs : Packs G y
  owned : ∀ c ∈ y, (responsible R c.1).isSome
  summed : ∀ i p, R[i]? = some p → (integral y fun S => (occurrences R i p S : K)) ≤ distance G p

theorem cast_occurrences : (occurrences R i p S : K) =
    indicator (responsible R S == some i && S p.1) + indicator (responsible R S == some i && S p.2) := by
  unfold occurrences
  split <;> cases S p.1 <;> cases S p.2 <;> simp [*, indicator, -Nat.reduceAdd, cast_add]

theorem LiftedDual.summed (h : LiftedDual G R y) : SummedDual G R y := by
  refine ⟨h.1, h.2.1, fun i p at_ => ?_⟩
  have := h.2.2 i p at_ p.1 (by simp)
  have := h.2.2 i p at_ p.2 (by simp)
  simp only [cast_occurrences, integral_add, ← weight_eq_integral, terminalLoad] at *
  arith

/-- Gives half of each Steiner cut's value to its complement. -/
def symmetrised (R : List Pair) (y : Dual K) : Dual K :=
  y.flatMap fun c => if R.any (separates c.1) then [(c.1, c.2 / 2), (complement c.1, c.2 / 2)] else [c]

theorem integral_symmetrised (f : Cut → K) : integral (symmetrised R y) f =
    integral y fun S => if R.any (separates S) then (f S + f (complement S)) / 2 else f S := by
  refine (sum_flatMap ..).trans (sum_congr fun c _ => ?_)
  dsimp only
  split <;> simp only [sum_cons, sum_nil] <;> arith

theorem integral_symmetrised_eq {f : Cut → K} (h : ∀ S, f (complement S) = f S) :
    integral (symmetrised R y) f = integral y f := by
  rw [integral_symmetrised]
  exact integral_congr fun c _ => by rw [h]; arith

theorem total_symmetrised : total (symmetrised R y) = total y := by
  simp only [total_eq_integral, integral_symmetrised_eq (f := fun _ => (1 : K)) fun _ => rfl]

theorem SummedDual.lifted (h : SummedDual G R y) : LiftedDual G R (symmetrised R y) := by
  refine ⟨⟨List.forall_mem_flatMap.2 fun c hc => ?_, fun e he => ?_⟩, List.forall_mem_flatMap.2 fun c hc => ?_,
    fun i p at_ w hw => ?_⟩
  · have := h.packs.1 c hc
    have : 0 ≤ c.2 / 2 := by arith
    split <;> simp [*]
  · rw [load, weight_eq_integral, integral_symmetrised_eq (by simp), ← weight_eq_integral]
    exact h.packs.2 e he
  · have := h.owned c hc
    split
    next steiner => simpa [responsible_complement steiner]
    next => simpa
  · have := h.summed i p at_
    rw [terminalLoad, weight_eq_integral, integral_symmetrised, integral_congr
      (g := fun S => 2⁻¹ * (occurrences R i p S : K)), integral_mul]
    · arith
    intro ⟨S, _⟩ _
    have sep := fun h => responsible_separates (S := S) h at_
    simp only [List.mem_cons, List.not_mem_nil, or_false] at hw
    simp only [cast_occurrences]
    split
    next steiner =>
      rw [steiner] at sep
      rw [responsible_complement steiner]
      by_cases own : responsible R S = some i
      · have := sep own
        rcases hw with rfl | rfl <;> cases _ : S p.1 <;> cases _ : S p.2 <;> simp_all only [complement, separates] <;>
          grind only [indicator]
      · simp [beq_false_of_ne own]
    next other =>
      by_cases own : responsible R S = some i
      · have : S p.2 = S p.1 := by have := sep own; grind only [separates]
        rcases hw with rfl | rfl <;> simp only [this] <;> arith
      · simp [beq_false_of_ne own]

/-- The cuts for which a pair is responsible all cross its shortest path. -/
theorem UndirectedDual.summed (valid : IsInstance G R) (h : UndirectedDual G R y) : SummedDual G R y := by
  refine ⟨h.1, fun c hc => by simp [responsible, List.findIdx?_isSome, h.2 c hc], fun i p at_ => ?_⟩
  refine le_trans ?_ (h.1.le_walk (valid.shortest (List.mem_of_getElem? at_)).1)
  rw [between, weight_eq_integral]
  refine h.1.nonneg.integral_le fun c hc => ?_
  by_cases own : responsible R c.1 = some i
  · have := (responsible_separates own at_).trans (h.2 c hc)
    rw [cast_occurrences]
    grind only [indicator, separates]
  · simpa [occurrences, own] using indicator_nonneg _

end Moatcheck
