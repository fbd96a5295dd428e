import Moatcheck.Paper.BoundChain
import Moatcheck.Paper.KlsDual
import Moatcheck.Moats.Existence

/-! Every term has a value. It is not negative, and with no players it is 0. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G : Graph K} {rule : Rule} {pair : Nat → Pair} {ranking : List Nat} {term : Term}
  {k : Nat} {x : K}

theorem IsInstance.coalition (valid : IsInstance G ((List.range k).map pair)) {players : List Nat}
    (sub : players ⊆ List.range k) : IsInstance G (players.map pair) := valid.mono (List.map_subset _ sub)

theorem ranked_subset : ranking.filter (· ∈ term.players) ⊆ term.players :=
  fun _ h => of_decide_eq_true (List.mem_filter.1 h).2

theorem Term.Exists.value (h : term.Exists k) (valid : IsInstance G ((List.range k).map pair)) :
    ∃ x, term.Is rule G pair ranking x := by
  have own := valid.coalition h.1.subset
  have ranked := valid.coalition (List.Subset.trans (ranked_subset (ranking := ranking)) h.1.subset)
  obtain ⟨quantity, players⟩ := term
  cases quantity with
  | distance => exact ⟨_, rfl⟩
  | share | totalShare | akrDual => exact (own.outcome_exists _).elim fun s h => ⟨_, s, h, rfl⟩
  | optimum => exact own.optimum_exists
  | undirectedCut => exact own.undirectedCut_exists
  | liftedCut => exact ranked.liftedCut_exists

theorem Term.Is.nonneg (h : term.Is rule G pair ranking x) (exists_ : term.Exists k)
    (valid : IsInstance G ((List.range k).map pair)) : 0 ≤ x := by
  obtain ⟨quantity, players⟩ := term
  cases quantity with
  | distance j => exact h ▸ valid.distance_nonneg (List.mem_map_of_mem (exists_.1.subset exists_.2))
  | share j => obtain ⟨s, outcome, rfl⟩ := h; exact outcome.1.share_nonneg _
  | totalShare | akrDual => obtain ⟨s, outcome, rfl⟩ := h; exact sum_nonneg fun _ _ => outcome.1.share_nonneg _
  | optimum => obtain ⟨F, sub, _, rfl⟩ := h.1; exact sum_nonneg (NonnegCosts.mono valid.1 sub)
  | undirectedCut | liftedCut => obtain ⟨y, dual, rfl⟩ := h.1; exact sum_nonneg dual.1.1

theorem Term.Is.of_no_players (h : term.Is rule G pair ranking x) (exists_ : term.Exists 0) (costs : NonnegCosts G) :
    x = 0 := by
  have valid : IsInstance G [] := ⟨costs, by simp [Joins]⟩
  refine le_antisymm ?_ (h.nonneg exists_ valid)
  obtain ⟨quantity, players⟩ := term
  obtain rfl : players = [] := List.sublist_nil.1 exists_.1
  cases quantity with
  | distance | share => cases exists_.2
  | totalShare | akrDual => obtain ⟨s, _, rfl⟩ := h; exact le_refl _
  | optimum => exact IsOptimum.le (F := []) h (by simp) (by simp [Joins])
  | undirectedCut => obtain ⟨y, dual, rfl⟩ := h.1; exact (dual.summed valid).le_cost (F := []) valid (by simp) (by simp [Joins])
  | liftedCut =>
    obtain ⟨y, dual, rfl⟩ := h.1
    rw [List.subset_nil.1 (ranked_subset (term := ⟨.liftedCut, []⟩))] at dual
    exact dual.summed.le_cost (F := []) valid (by simp) (by simp [Joins])

end Moatcheck
