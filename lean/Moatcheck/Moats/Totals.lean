import Moatcheck.Moats.Existence

/-! Under a rule that gives some live terminal of each moat a weight, the shares add up to the paid growth. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {rule : Rule} {G : Graph K} {R : List Pair} {s : State K} {counts : List Nat}

/-- A pair has at most two terminals, so a moat has live pairs of every rank up to half its live terminals. -/
theorem exists_of_rank (two : ∀ count ∈ counts, count ≤ 2) {higher : Nat} (enough : 2 * higher < counts.sum) :
    ∃ j count, counts[j]? = some count ∧ 0 < count ∧ (counts.take j).countP (0 < ·) = higher := by
  induction counts generalizing higher with
  | nil => cases enough
  | cons first counts ih =>
    have ⟨small, two⟩ := List.forall_mem_cons.1 two
    rw [List.sum_cons] at enough
    by_cases here : 0 < first ∧ higher = 0
    · exact ⟨0, first, rfl, here.1, here.2.symm⟩
    obtain ⟨j, count, at_, positive, rank⟩ := ih two (higher := higher - min first 1) (by omega)
    refine ⟨j + 1, count, at_, positive, ?_⟩
    simp only [List.take_succ_cons, List.countP_cons, rank, decide_eq_true_eq]
    split <;> omega

theorem sum_range_length {α : Type} (l : List α) (f : Nat → K) : sum (.range l.length) f = sum l.zipIdx (f ·.2) := by
  rw [List.range_eq_range', ← List.zipIdx_map_snd 0 l, sum_map]

theorem Rule.parts_total (two : ∀ count ∈ counts, count ≤ 2) {higher : Nat} (enough : 2 * higher < counts.sum)
    (positive : 0 < rule.split.at [(counts.sum : Rat), (higher : Rat) + 1]) :
    sum (.range counts.length) (fun i => (counts.getD i 0 : Nat) * rule.part counts i) = 1 := by
  let weight (j : Nat) : Rat := greater 0 (rule.split.at [counts.sum, (counts.take j).countP (0 < ·) + 1])
  have nonneg j : 0 ≤ weight j := by unfold weight greater; split; assumption; exact Rat.le_refl
  obtain ⟨j, count, at_, present, rfl⟩ := exists_of_rank two enough
  have heavy : 0 < weight j := by rwa [show weight j = _ from if_pos (Rat.le_of_lt positive)]
  have whole : 0 < sum counts.zipIdx fun a => a.1 * weight a.2 :=
    Std.lt_of_lt_of_le (Rat.mul_pos (Rat.natCast_pos.2 present) heavy)
      (le_sum (f := fun a : Nat × Nat => a.1 * weight a.2) (fun a _ => Rat.mul_nonneg Rat.natCast_nonneg (nonneg a.2))
        (List.mk_mem_zipIdx_iff_getElem?.2 at_))
  rw [sum_range_length, ← Rat.inv_mul_cancel _ (Rat.ne_of_gt whole)]
  refine Eq.trans (sum_congr fun a mem => ?_) (sum_mul _)
  rw [List.getD, List.mem_zipIdx_iff_getElem?.1 mem]
  show (a.1 : Rat) * (weight a.2 / sum counts.zipIdx fun a => a.1 * weight a.2) = _
  rw [Rat.div_def, ← Rat.mul_assoc, Rat.mul_comm]

theorem Reachable.shares_paid (h : Reachable rule G R s)
    (weighs : ∀ live : Nat, live ≤ 2 * R.length → 0 < live →
      ∃ higher : Nat, 2 * higher < live ∧ 0 < rule.split.at [(live : Rat), (higher : Rat) + 1]) :
    sum (.range R.length) (s.share rule R) = total s.paidDual := by
  refine (sum_comm ..).trans (Eq.trans (sum_congr fun ⟨S, x, live⟩ mem => ?_) (sum_map ..).symm)
  have most : (R.map (held live S)).sum ≤ 2 * R.length := held_sum ▸ live_terminals_le ..
  obtain ⟨higher, enough, positive⟩ := weighs _ most (h.paid_entries _ mem).2
  have one := congrArg (x * ofRat ·) (rule.parts_total (List.forall_mem_map.2 fun p _ => by
    unfold held; cases S p.1 <;> cases S p.2 <;> split <;> decide) enough positive)
  simp only [ofRat_sum, ← sum_mul, ofRat_mul, ofRat_nat, ofRat_one, mul_one, List.length_map] at one
  exact Eq.trans (sum_congr fun _ _ => Lean.Grind.Semiring.mul_assoc ..) one

end Moatcheck
