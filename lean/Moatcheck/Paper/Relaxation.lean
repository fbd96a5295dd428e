import Moatcheck.Cuts.Lifted

/-!
Lemma 1 of the paper: no solution of (LC-D) exceeds the cost of a forest. In each tree, put 1/2 on the path of its
highest pair and on that pair's terminals, and 1 on the other edges. This covers every cut for which a pair of the
tree is responsible.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G F : Graph K} {R : List Pair} {y : Dual K}

/-- Twice the constraint (7) or (8), for a tree made of the path `P` of its highest pair and of `rest`. -/
theorem tree_covers {P rest : Graph K} {top i : Nat} {p : Pair} {S : Cut} (at_ : R[top]? = some p)
    (trail : Trail P p.1 p.2) (own : responsible R S = some i) (lower : top ≤ i)
    (inside : ∀ q, R[i]? = some q → Connected (P ++ rest) p.1 q.1 ∧ Connected (P ++ rest) p.1 q.2) :
    2 ≤ degree P S + (degree rest S + degree rest S) + occurrences R top p S := by
  obtain ⟨q, eq, cases⟩ := responsible_cases own
  have parity := trail.parity S
  have first := (inside q eq).1.degree_pos (S := S)
  have second := (inside q eq).2.degree_pos (S := S)
  simp only [degree_append, occurrences, own, Option.some.injEq, separates] at *
  by_cases same : i = top
  · obtain rfl : q = p := by arith
    clear inside
    cases _ : S q.1 <;> cases _ : S q.2 <;> simp_all <;> omega
  · have : S p.1 = S p.2 ∧ (S p.1 ≠ S q.1 ∨ S p.1 ≠ S q.2) := by
      rcases cases with ⟨_, higher⟩ | ⟨none, _, higher⟩
      · have := higher top p (by omega) at_
        arith
      · have := higher top p (by omega) at_
        have := none p (List.mem_of_getElem? at_)
        arith
    simp only [← this.1, bne_self_eq_false, Bool.toNat_false, bne_iff_ne] at parity first second
    have := this.2.elim first second
    omega

theorem SummedDual.tree_bound (h : SummedDual G R y) (valid : IsInstance G R) (sub : F ⊆ G) {top : Nat} {p : Pair}
    (at_ : R[top]? = some p) (joined : Connected F p.1 p.2) {X : Nat → Bool}
    (inside : ∀ i, X i → top ≤ i ∧ ∀ q, R[i]? = some q → Connected F p.1 q.1 ∧ Connected F p.1 q.2) :
    weight y (fun S => (responsible R S).any X) ≤ cost F := by
  obtain ⟨P, rest, perm, trail⟩ := joined.trail
  have ⟨subP, subRest⟩ := List.append_subset.1 (List.Subset.trans perm.symm.subset sub)
  have covered := h.packs.nonneg.integral_le (f := fun S => 2 * indicator ((responsible R S).any X))
    (g := fun S => ((degree P S + (degree rest S + degree rest S) + occurrences R top p S : Nat) : K)) fun c _ => by
      cases any : (responsible R c.1).any X with
      | false => simpa using cast_nonneg _
      | true =>
        obtain ⟨i, own, hi⟩ := (Option.any_eq_true ..).1 any
        refine le_trans ?_ (cast_le (tree_covers at_ trail own (inside i hi).1 fun q eq =>
          ((inside i hi).2 q eq).imp (·.mono perm.subset) (·.mono perm.subset)))
        rw [cast_add 1 1, cast_one, indicator_true]
        arith
  simp only [cast_add, integral_add, integral_mul, ← weight_eq_integral] at covered
  have := h.packs.le_cost subP
  have := h.packs.le_cost subRest
  have := h.summed top p at_
  have := (valid.shortest (List.mem_of_getElem? at_)).2 _ (trail.walk.mono subP)
  have : cost F = cost P + cost rest := (sum_perm perm).trans sum_append
  arith

/-- The bound for the pairs at the places `X`. Take off the tree of the highest, and go on with the other edges. -/
theorem SummedDual.forest_bound (h : SummedDual G R y) (valid : IsInstance G R) (n : Nat) (sub : F ⊆ G) {X : Nat → Bool}
    (joined : ∀ i, X i → R.length ≤ i + n ∧ ∃ q, R[i]? = some q ∧ Connected F q.1 q.2) :
    weight y (fun S => (responsible R S).any X) ≤ cost F := by
  induction n using Nat.strongRecOn generalizing F X with
  | _ n ih =>
    by_cases some : ∃ i, X i
    case neg =>
      rw [weight_eq_zero (by grind [Option.any_eq_true])]
      exact sum_nonneg (NonnegCosts.mono valid.1 sub)
    obtain ⟨top, mem, highest⟩ := exists_least_nat id some
    obtain ⟨bound, p, at_, path⟩ := joined top mem
    let C := component F p.1
    let inC (i : Nat) := R[i]?.any (C ·.1)
    have keep {v} (h : Connected F p.1 v) := h.restrict (C ·.u) (by simp [C])
    have tree := h.tree_bound valid (F := F.filter (C ·.u)) (X := fun i => X i && inC i)
      (List.Subset.trans List.filter_sublist.subset sub) at_ (keep path) fun i hi => by
        have ⟨hi, near⟩ := Bool.and_eq_true_iff.1 hi
        obtain ⟨_, q, eq, path⟩ := joined i hi
        have near : Connected F p.1 q.1 := by simpa [inC, eq, C] using near
        exact ⟨highest i hi, by simpa [eq] using ⟨keep near, keep (near.trans path)⟩⟩
    have := (List.getElem?_eq_some_iff.1 at_).1
    have others := ih (n - 1) (by omega) (F := F.filter (!C ·.u)) (X := fun i => X i && !inC i)
      (List.Subset.trans List.filter_sublist.subset sub) fun i hi => by
        have ⟨hi, far⟩ := Bool.and_eq_true_iff.1 hi
        obtain ⟨_, q, eq, path⟩ := joined i hi
        have far : ¬Connected F p.1 q.1 := by simpa [inC, eq, C, component] using far
        have : top ≤ i := highest i hi
        have : i ≠ top := fun same => far (Option.some.inj (at_.symm.trans (same ▸ eq)) ▸ .refl _ _)
        exact ⟨by omega, q, eq, path.restrict _ fun e _ near => by
          simpa [C, component] using fun h => far (h.trans near.symm)⟩
    have edges : cost F = cost (F.filter (C ·.u)) + cost (F.filter (!C ·.u)) := sum_split _
    have cuts : weight y (fun S => (responsible R S).any X) = weight y (fun S => (responsible R S).any fun i => X i &&
      inC i) +
        weight y (fun S => (responsible R S).any fun i => X i && !inC i) := by
      simp only [weight, ← sum_add]
      refine sum_congr fun c _ => ?_
      rcases Option.eq_none_or_eq_some (responsible R c.1) with own | ⟨i, own⟩
      · simp [own]
      · cases a : X i <;> cases b : inC i <;> simp [own, a, b]
    rw [edges, cuts]
    exact Lean.Grind.OrderedAdd.add_le_add tree others

theorem SummedDual.le_cost (h : SummedDual G R y) (valid : IsInstance G R) (sub : F ⊆ G) (joins : Joins F R) :
    total y ≤ cost F := by
  refine le_trans (sum_le fun c hc => ?_) (h.forest_bound valid R.length sub (X := (· < R.length)) fun i hi =>
    have lt := of_decide_eq_true hi
    ⟨by omega, R[i], List.getElem?_eq_getElem lt, joins _ (List.getElem_mem lt)⟩)
  obtain ⟨i, own⟩ := Option.isSome_iff_exists.1 (h.owned c hc)
  obtain ⟨p, at_, _⟩ := responsible_cases own
  simp [own, (List.getElem?_eq_some_iff.1 at_).1]

end Moatcheck
