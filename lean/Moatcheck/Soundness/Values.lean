import Moatcheck.Paper.BoundChain
import Moatcheck.Paper.KlsDual
import Moatcheck.Moats.Existence

/-! Every term has a value. It is not negative, and with no players it is 0. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G : Graph K} {rule : Rule} {pair : Nat → Pair} {ranking : List Nat} {term : Term}
  {k : Nat} {s : State K} {x : K}

theorem IsInstance.coalition (valid : IsInstance G ((List.range k).map pair)) {players : List Nat}
    (sub : players ⊆ List.range k) : IsInstance G (players.map pair) := valid.mono (List.map_subset _ sub)

theorem ranked_subset : ranking.filter (· ∈ term.players) ⊆ term.players :=
  fun _ h => of_decide_eq_true (List.mem_filter.1 h).2

theorem IsInstance.ranked (valid : IsInstance G ((List.range k).map pair)) (h : term.Exists k) :
    IsInstance G ((ranking.filter (· ∈ term.players)).map pair) :=
  valid.coalition (List.Subset.trans ranked_subset h.1.subset)

theorem Term.Exists.value (h : term.Exists k) (valid : IsInstance G ((List.range k).map pair)) (moves : rule.Moves k)
    (perm : ranking.Perm (List.range k)) : ∃ x s, term.Is rule G pair ranking s x := by
  have own := valid.ranked (ranking := ranking) h
  obtain ⟨s, outcome⟩ := own.outcome_exists (moves.mono (by
    simpa only [List.length_map, perm.length_eq, List.length_range] using List.length_filter_le _ ranking))
  obtain ⟨quantity, players⟩ := term
  cases quantity with
  | distance => exact ⟨_, s, rfl⟩
  | share | totalShare | unjoined | overload => exact ⟨_, s, outcome, rfl⟩
  | forestCost =>
    exact ⟨_, s, outcome, sum_nonneg fun e he => own.1 e ((outcome.1.sound own.1).bought (List.mem_filter.1 he).1),
      fun _ => rfl⟩
  | akrDual => exact (own.outcome_exists (Rule.moves_of_unit rfl _)).elim fun s h => ⟨_, s, h, rfl⟩
  | optimum => exact own.optimum_exists.imp fun _ h => ⟨s, h⟩
  | undirectedCut => exact own.undirectedCut_exists.imp fun _ h => ⟨s, h⟩
  | liftedCut => exact own.liftedCut_exists.imp fun _ h => ⟨s, h⟩

theorem Term.Is.nonneg (h : term.Is rule G pair ranking s x) (exists_ : term.Exists k)
    (valid : IsInstance G ((List.range k).map pair)) : 0 ≤ x := by
  have own := valid.ranked (ranking := ranking) exists_
  obtain ⟨quantity, players⟩ := term
  cases quantity with
  | distance j => exact h ▸ valid.distance_nonneg (List.mem_map_of_mem (exists_.1.subset exists_.2))
  | share j => exact h.2 ▸ h.1.1.share_nonneg ..
  | totalShare | akrDual =>
      exact h.2 ▸ sum_nonneg (List.forall_mem_map.2 fun c mem => le_of_lt (h.1.1.paid_entries c mem).1)
  | forestCost => exact h.2.1
  | unjoined => exact h.2 ▸ sum_nonneg fun p mem => by have := own.distance_nonneg mem; arith
  | overload => exact h.2 ▸ (foldr_greater ..).2 _ List.mem_cons_self
  | optimum => obtain ⟨F, sub, _, rfl⟩ := h.1; exact sum_nonneg (NonnegCosts.mono valid.1 sub)
  | undirectedCut | liftedCut => obtain ⟨y, dual, rfl⟩ := h.1; exact sum_nonneg dual.1.1

theorem Term.Is.of_no_players (h : term.Is rule G pair [] s x) (exists_ : term.Exists 0) (costs : NonnegCosts G) :
    x = 0 := by
  have valid : IsInstance G [] := ⟨costs, by simp [Joins]⟩
  refine le_antisymm ?_ (h.nonneg exists_ valid)
  obtain ⟨quantity, players⟩ := term
  obtain rfl : players = [] := List.sublist_nil.1 exists_.1
  cases quantity with
  | distance | share => cases exists_.2
  | totalShare | akrDual => exact Std.le_of_eq (h.2.trans h.1.1.total_paid)
  | forestCost => exact Std.le_of_eq ((h.2.2 nofun).trans (by simp [State.pruned, Joins, List.filter_eq_nil_iff.2]))
  | unjoined | overload => exact Std.le_of_eq h.2
  | optimum => exact IsOptimum.le (F := []) h (by simp) (by simp [Joins])
  | undirectedCut =>
    obtain ⟨y, dual, rfl⟩ := h.1
    exact (dual.summed valid).le_cost (F := []) valid (by simp) (by simp [Joins])
  | liftedCut =>
    obtain ⟨y, dual, rfl⟩ := h.1
    exact dual.summed.le_cost (F := []) valid (by simp) (by simp [Joins])

end Moatcheck
