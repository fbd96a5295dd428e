import Moatcheck.Paper.ForestCost
import Moatcheck.Paper.BoundChain
import Moatcheck.Moats.Existence

/-! What the KLS shares recover of the optimum, and so the gap of (LC-D) with k pairs. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G : Graph K} {R : List Pair} {s : State K} {opt : K}

theorem IsOutcome.pruned_feasible (outcome : IsOutcome kls G R s) (valid : IsInstance G R) :
    s.pruned R ⊆ G ∧ Joins (s.pruned R) R :=
  ⟨fun _ h => (outcome.1.sound valid.1).bought (State.mem_pruned.1 h).1,
    State.pruned_joins outcome.1.acyclic (outcome.joins valid)⟩

/-- The forest saves twice the last death time. Each pair's shortest path costs at most that. -/
theorem IsOutcome.recovers (outcome : IsOutcome kls G R s) (valid : IsInstance G R) (best : IsOptimum G R opt) :
    (R.length + 1) * opt ≤ 2 * R.length * total s.dual := by
  have ⟨sub, joins⟩ := outcome.pruned_feasible valid
  have forest := mul_le_mul_left (le_trans (best.le sub joins) (outcome.forest_cost valid)) (cast_nonneg R.length)
  obtain ⟨F, sub, joins, eq⟩ := buy_walks fun _ mem => (valid.shortest mem).1
  have paths := best.le sub joins
  have short : sum R (distance G) ≤ sum R fun _ => 2 * s.time := sum_le fun p mem => by
    have := mt (kls_isLive (R := R)).2 (Bool.eq_false_iff.1 (outcome.2.2 p mem))
    arith
  rw [sum_const] at short
  arith

theorem exists_ranking (G : Graph K) (R : List Pair) : ∃ ranked, ranked.Perm R ∧ Ranked G ranked := by
  classical
  refine ⟨R.mergeSort fun p q => distance G q ≤ distance G p, List.mergeSort_perm .., ?_⟩
  exact (List.pairwise_mergeSort (by arith) (by arith) R).imp of_decide_eq_true

end Moatcheck
