import Theorems

/-!
# No theorem is empty

Instances that meet the theorems' hypotheses, and claims that the same definitions refute. Lean's kernel runs the
programs itself, with no compiled code.
-/
namespace Moatcheck.Examples
open Theorems

/-- Runs the program, and reads a fact off its result. -/
theorem run {rule : Rule} {G : Graph Rat} {R : List Pair} (P : State Rat → Prop) [DecidablePred P]
    (checked : (isInstance 4 G R && (growMoats 4 rule G R).any (P ·)) = true := by decide +kernel) :
    ∃ s, IsOutcome rule G R s ∧ P s := by
  have ⟨valid, result⟩ := Bool.and_eq_true_iff.1 checked
  obtain ⟨s, result, holds⟩ := (Option.any_eq_true ..).1 result
  exact ⟨s, (program_meets_spec valid result).1, of_decide_eq_true holds⟩

def cuts (y : List (List Vertex × Rat)) : Dual Rat := y.map fun c => (c.1.contains, c.2)

/-! The unit square, with its two diagonals as the pairs. -/

def square : Graph Rat := [⟨0, 1, 1⟩, ⟨1, 2, 1⟩, ⟨2, 3, 1⟩, ⟨3, 0, 1⟩]
def diagonals : List Pair := [(0, 2), (1, 3)]

theorem square_instance : IsInstance square diagonals := isInstance_iff (size := 4) |>.1 (by decide +kernel)

theorem square_undirected : IsUndirectedCut square diagonals 2 := by
  have := solvesUndirected_sound (G := square) (R := diagonals) (x := [1 / 2, 1 / 2, 1 / 2, 1 / 2])
    (y := cuts [([0], 1), ([2], 1)]) (by decide +kernel)
  rwa [show total (cuts [([0], 1), ([2], 1)]) = 2 by decide +kernel] at this

theorem square_lifted : Ranked square diagonals ∧ IsLiftedCut square diagonals 3 := by
  let y := cuts [([1], 1), ([3], 1), ([0, 1, 2, 3], 1)]
  have := solvesLifted_sound (size := 4) (G := square) (R := diagonals)
    (x := [1 / 2, 1 / 2, 1 / 2, 1 / 2, 1 / 2, 0]) (y := y)
    square_instance.1 (by decide +kernel)
  rwa [show total y = 3 by decide +kernel] at this

theorem square_optimum : IsOptimum square diagonals 3 := by
  refine ⟨⟨square.tail, (List.tail_sublist _).subset, joins_iff (size := 4) |>.1 (by decide +kernel), by
    decide +kernel⟩, ?_⟩
  obtain ⟨y, dual, eq⟩ := square_lifted.2.1
  exact fun _ ⟨F, sub, joins, cost⟩ => eq ▸ cost ▸ lifted_dual_within_forest square_instance dual sub joins

/-- The hypotheses of the theorems on the programmes and on KLS hold together, and no value is 0. -/
theorem hypotheses_are_met :
    IsInstance square diagonals ∧ Ranked square diagonals ∧ IsUndirectedCut square diagonals 2 ∧
    IsLiftedCut square diagonals 3 ∧ IsOptimum square diagonals 3 ∧
    ∃ s, IsOutcome kls square diagonals s ∧ total s.dual = 5 / 2 ∧ cost (s.pruned diagonals) = 3 :=
  ⟨square_instance, square_lifted.1, square_undirected, square_lifted.2, square_optimum, by
    simpa only [prune_eq] using run (rule := kls) (G := square) (R := diagonals)
      fun s => total s.dual = 5 / 2 ∧ cost (prune 4 diagonals s.forest) = 3⟩

/-- Lemma 3. -/
theorem lifted_is_stronger : ∃ (G : Graph Rat) (R : List Pair) (undirected lifted : Rat),
    IsInstance G R ∧ Ranked G R ∧ IsUndirectedCut G R undirected ∧ IsLiftedCut G R lifted ∧ undirected < lifted :=
  ⟨_, _, _, _, square_instance, square_lifted.1, square_undirected, square_lifted.2, by decide⟩

/-- Cross-monotonicity can be strict: a second player lowers the first one's share from 2 to 5/4. -/
theorem kls_share_falls : (∃ s, IsOutcome kls square [(0, 2)] s ∧ s.share kls [(0, 2)] 0 = 2) ∧
    ∃ s, IsOutcome kls square diagonals s ∧ s.share kls diagonals 0 = 5 / 4 :=
  ⟨run _, run _⟩

/-- The statement of `kls_cross_monotonic` is false for AKR: the pair (0, 1) pays 3/2, and then 5/3. -/
theorem akr_not_cross_monotonic :
    ∃ (G : Graph Rat) (Q others : List Pair) (s s' : State Rat), IsInstance G (Q ++ others) ∧
    IsOutcome akr G Q s ∧ IsOutcome akr G (Q ++ others) s' ∧ 0 < Q.length ∧
        s.share akr Q 0 < s'.share akr (Q ++ others) 0 := by
  let path : Graph Rat := [⟨0, 1, 2⟩, ⟨1, 2, 1⟩, ⟨2, 3, 1⟩]
  obtain ⟨s, small, before⟩ :=
    run (rule := akr) (G := path) (R := [(0, 1), (1, 3)]) (·.share akr [(0, 1), (1, 3)] 0 = 3 / 2)
  obtain ⟨s', large, after⟩ := run (rule := akr) (G := path) (R := [(0, 1), (1, 3), (1, 2)])
    (·.share akr [(0, 1), (1, 3), (1, 2)] 0 = 5 / 3)
  exact ⟨path, _, [(1, 2)], s, s', isInstance_iff (size := 4) |>.1 (by decide +kernel), small, large, by decide,
    by simp only [List.cons_append, List.nil_append, before, after]; decide +kernel⟩

/-- Two players want one unit edge, and the first pays more. The automorphism that reverses the edge swaps them, and
turns each pair round. So the hypotheses of `symmetrisation` hold. -/
theorem symmetrisation_applies : ∃ method : List Nat → Nat → Rat, method [1, 0] 1 = method [0, 1] 0 ∧
    (1 : Rat) ≤ 3 * sum [0, 1] (method [0, 1]) := by
  let G : Graph Rat := [⟨0, 1, 1⟩]
  let swap (j : Nat) := if j = 0 then 1 else if j = 1 then 0 else j
  have twice : swap ∘ swap = id := funext fun j => by simp only [Function.comp, swap, id]; grind
  have best (Q : List Nat) : IsOptimum G (Q.map fun _ => (0, 1)) (if Q = [] then 0 else 1) := by
    split
    next none =>
      exact ⟨⟨[], by simp, by simp [Joins, none], rfl⟩, fun _ ⟨F, sub, _, eq⟩ => eq ▸ sum_nonneg fun e he => by
        rw [List.mem_singleton.1 (sub he)]; decide⟩
    next some =>
      refine ⟨⟨G, fun _ h => h, List.forall_mem_map.2 fun _ _ => .edge (e := ⟨0, 1, 1⟩) (by simp [G]), by
        decide +kernel⟩, ?_⟩
      rintro _ ⟨F, sub, joins, rfl⟩
      obtain ⟨e, he, _⟩ := (joins (0, 1) (List.mem_map.2 ⟨_, List.head_mem some, rfl⟩)).crossing (S := (· == 0)) rfl
      obtain rfl := List.mem_singleton.1 (sub he)
      exact le_sum (f := Edge.cost) (fun e he => by rw [List.mem_singleton.1 (sub he)]; decide) he
  obtain ⟨method, _, balanced, symmetric⟩ :=
    symmetrisation (G := G) (k := 2) (pair := fun _ => (0, 1)) (group := [id, swap])
    (by simp) (by simp [twice, List.Perm.swap])
    (fun σ mem => ⟨swap, List.forall_mem_singleton.2 (Walk.edge (List.mem_singleton_self _)).symm,
      by revert σ; simp [swap]; grind⟩) 3
    (fun _ j => if j = 0 then 2 / 3 else 1 / 3) (fun _ _ _ _ _ _ _ => Rat.le_refl) fun Q valid opt h => by
      rw [h.unique (best Q)]
      have perm : Q.Perm ((List.range 2).filter Q.contains) :=
        (List.perm_ext_iff_of_nodup valid.1 (List.nodup_range.filter _)).2 (by
          simpa using fun _ h => List.mem_range.1 (valid.2 h))
      simp only [sum_perm perm, ← List.length_eq_zero_iff, perm.length_eq]
      have listed := mem_sublists.2 (List.filter_sublist (l := List.range 2) (p := Q.contains))
      revert listed
      generalize (List.range 2).filter Q.contains = players
      revert players
      decide +kernel
  exact ⟨method, symmetric swap (by simp) [0, 1] 0, (balanced [0, 1] (by decide) _ (best _)).1⟩

/-- Compares the KLS total with something, for at most one pair. -/
def onePair (relation : Relation) (other : Expr Name) : Claim :=
  ⟨[], [⟨.var (.quantity .totalShare none), relation, other⟩], kls, 0, 1, false⟩

/-- Runs the checker on these steps. -/
theorem holds_by {claim : Claim} (steps : List Step)
    (accepted : (claim.tasks >>= (steps.foldlM applyStep ·)).toOption.any (·.isEmpty) := by decide +kernel) :
    claim.Holds := by
  cases finished : claim.tasks >>= (steps.foldlM applyStep ·) <;> rw [finished] at accepted
  · cases accepted
  · obtain ⟨_, start, finish⟩ := bind_ok.1 finished
    exact checker_sound start (List.isEmpty_iff.1 accepted ▸ finish)

/-- The certificate of the manual. -/
theorem checker_accepts : (onePair .equal (.var (.quantity .optimum none))).Holds := by
  let grow := Step.grow ⟨true, kls, [0]⟩
  let paid := Step.paid ⟨.totalShare, [0]⟩ true
  let empty (guards : List Nat) := Step.empty (guards.map (1, ·))
  let steps := [grow, paid, .shapes ⟨.optimum, [0]⟩, empty [0, 4, 6, 7], .forest ⟨.optimum, [0]⟩ [(0, 1)], grow, paid,
    empty [0, 4, 5]]
  exact holds_by steps

/-- The same for a forest: it exists, and costs at most the total. The run takes each event on its own. -/
theorem checker_accepts_forest : (onePair .atLeast (.var (.quantity .forestCost none))).Holds := by
  let grow := Step.grow ⟨true, kls, [0]⟩
  let empty (guards : List Nat) := Step.empty (guards.map (1, ·))
  exact holds_by [grow, .apart ⟨.unjoined, [0]⟩, empty [2, 3],
    grow, .built ⟨.forestCost, [0]⟩, .paid ⟨.totalShare, [0]⟩ true, empty [0, 5, 6], empty [4]]

/-- A claim can fail, so `Claim.Holds` says something: one pair can pay more than 0. -/
theorem false_claim_fails : ¬(onePair .atMost (.number 0)).Holds := fun holds => by
  have valid : IsInstance square ((List.range 1).map fun _ => (0, 2)) := square_instance.mono (by decide)
  obtain ⟨value, values⟩ := values_exist (rule := kls) (ranking := [0]) valid (Rule.moves_of_unit rfl 1) (.refl _)
  obtain ⟨s, outcome, eq⟩ := values ⟨.totalShare, [0]⟩ (by decide)
  obtain ⟨s', known, share⟩ := kls_share_falls.1
  have : value ⟨.totalShare, [0]⟩ ≤ ofRat 0 :=
    holds.2 Rat 1 square _ [0] value (by decide) (by decide) valid (by simp) (.refl _) (by simp [Ranked]) (by
      simp) values nofun _ (List.mem_singleton_self _)
  have same : s.share kls [(0, 2)] 0 = 2 := (shares_unique valid outcome known (by decide)).trans share
  have whole : s.share kls [(0, 2)] 0 + 0 = total s.dual := (shares_sum_to_dual outcome).1
  rw [eq, (shares_sum_to_dual outcome).2, ← whole, same] at this
  exact absurd this (by decide +kernel)

/-- If its moats stop too early, a rule has no forest. Then no bound holds on the forest's cost, however loose. -/
theorem missing_forest_fails :
    let early : Rule := { death := some (.apply .div (.var 0) (.number 4)) }
    let bound : Expr Name := .apply .mul (.number 100) (.var (.quantity (.distance 0) none))
    ¬Claim.Holds ⟨[], [⟨.var (.quantity .forestCost none), .atMost, bound⟩], early, 1, 1, false⟩ := by
  intro early bound holds
  have valid : IsInstance square ((List.range 1).map fun _ => (0, 2)) := square_instance.mono (by decide)
  obtain ⟨known, values⟩ := values_exist (rule := early) (ranking := [0]) valid (Rule.moves_of_unit rfl 1) (.refl _)
  obtain ⟨s, outcome, apart⟩ := run (rule := early) (G := square) (R := [(0, 2)]) fun s => ¬joins 4 s.forest [(0, 2)]
  let tooMuch := greater 0 (ofRat 100 * known ⟨.distance 0, [0]⟩) + 1
  have large := greater_cases 0 (ofRat 100 * known ⟨.distance 0, [0]⟩)
  let value (term : Term) := if term = ⟨.forestCost, [0]⟩ then tooMuch else known term
  have : tooMuch ≤ ofRat 100 * known ⟨.distance 0, [0]⟩ := by
    refine holds.2 Rat 1 square _ [0] value (Nat.le_refl 1) (Nat.le_refl 1) valid (by simp) (.refl _) (by simp [Ranked])
      (by simp) (fun term exists_ => ?_) nofun _ (List.mem_singleton_self _)
    unfold value
    split
    next eq => exact eq ▸ ⟨s, outcome, by grind, fun joined => absurd (joins_iff.2 joined) apart⟩
    next => exact values term exists_
  grind

/-- Under a rule that stands still no term has a value, and yet no claim holds. -/
theorem still_rule_fails {claim : Claim} (still : claim.rule.speed = .number 0) (some : 0 < claim.most) :
    ¬claim.Holds := fun holds => by
  have := holds.1 1 (by omega) (by decide)
  rw [still] at this
  exact absurd this (by decide +kernel)

end Moatcheck.Examples
