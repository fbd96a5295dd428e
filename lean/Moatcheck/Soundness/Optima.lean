import Moatcheck.Soundness.Programmes

/-! Lemmas 2 and 3 of the manual: the optimum from above and from below. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {goal : Goal} {ground : Ground K} {players : List Nat} {value : K}

theorem Violation.forest (w : Violation goal ground) (lt : ∀ j ∈ players, j < goal.k)
    (best : IsOptimum ground.G ((goal.pairs players).map (placed w.place)) value) {edges : List Pair}
    (joins : ∀ p ∈ goal.pairs players, (labels goal.size edges).get p.1 = (labels goal.size edges).get p.2) :
    value ≤ sum edges fun p => ground.d (w.place p.1) (w.place p.2) := by
  by_cases dear : ∃ p ∈ edges, ground.cap ≤ ground.d (w.place p.1) (w.place p.2)
  · obtain ⟨p, mem, far⟩ := dear
    exact le_trans (best.le (fun _ h => h) (w.instance lt).2) (le_trans (le_of_lt ground.far) (le_trans far
      (le_sum (f := fun p => ground.d (w.place p.1) (w.place p.2)) (fun _ _ => ground.capped.metric.nonneg ..) mem)))
  obtain ⟨F, sub, bought, eq⟩ := buy_walks (R := edges.map (placed w.place)) (length := fun p => ground.d p.1 p.2)
    (List.forall_mem_map.2 fun p mem => (ground.capped.attained ..).resolve_left fun far => dear ⟨p, mem, far⟩)
  refine le_trans (best.le sub (List.forall_mem_map.2 fun p mem => ?_)) (Std.le_of_eq (eq.trans (sum_map ..)))
  exact labels_induct (r := fun u v => Connected F (w.place u) (w.place v)) ⟨fun _ => .refl _ _, .symm, .trans⟩
    (fun _ mem => bought _ (List.mem_map_of_mem mem)) (joins p mem)

theorem Violation.shape (w : Violation goal ground)
    (best : IsOptimum ground.G ((goal.pairs players).map (placed w.place)) value) {slack : K} (positive : 0 ≤ slack) :
    ∃ lengths : Lengths K, Nonneg lengths.dual ∧
      ∃ groups ∈ goal.groupings players, lengths.map (·.1) ∈ forestsOn groups ∧
      total lengths.dual ≤ value + slack ∧
      (lengths.map (·.1) ≠ [] → value + slack ≤ total lengths.dual) ∧
      ∀ p ∈ groups.flatMap twosOf,
          Exceeds slack (ground.d (w.place p.1) (w.place p.2)) (Moatcheck.between lengths.dual p.1 p.2) := by
  obtain ⟨F, sub, joins, rfl⟩ := best.1
  let label (j : Nat) := component F (w.place (pairOf goal.rooted j).1)
  obtain ⟨groups, listed, grouped⟩ : ∃ groups ∈ if goal.rooted then [[players]] else groupings players.reverse,
      GroupedBy label (· ∈ players) groups := by
    split
    next rooted => exact ⟨_, List.mem_singleton_self _, by simp +contextual [label, pairOf, rooted], by simp⟩
    next => exact exists_grouping label (by simp)
  have labelOf {group} (mem : group ∈ groups) {u} (hu : u ∈ goal.points group) :
      ∃ j ∈ group, label j = component F (w.place u) := by
    obtain ⟨_, pair, ends⟩ := mem_terminals.1 (List.contains_iff_mem.1 (List.mem_filter.1 hu).2)
    obtain ⟨j, hj, rfl⟩ := List.mem_map.1 pair
    refine ⟨j, hj, ?_⟩
    rcases ends with rfl | rfl
    · rfl
    · exact (joins _ (List.mem_map_of_mem (List.mem_map_of_mem (grouped.alike _ mem j hj).1))).component_eq
  obtain ⟨lengths, shape, nonneg, short, paths⟩ :=
    exists_shape ground.capped.metric (fun e he => ground.capped.edges e (sub he))
    w.place (groups := groups.map goal.points)
    (List.forall_mem_map.2 fun group mem u hu v hv => by
      obtain ⟨i, hi, first⟩ := labelOf mem hu
      obtain ⟨j, hj, second⟩ := labelOf mem hv
      rw [← component_iff, ← first, (grouped.alike _ mem i hi).2 j hj, second]
      exact component_self ..)
    (List.pairwise_map.2 (grouped.apart.imp_of_mem fun mem mem' apart u hu v hv joined => by
      obtain ⟨i, hi, first⟩ := labelOf mem hu
      obtain ⟨j, hj, second⟩ := labelOf mem' hv
      exact apart i hi j hj (first.trans (joined.component_eq.trans second.symm)))) positive
  obtain ⟨longer, sides, nonneg, short, long, more⟩ := lengths.pad nonneg short
  refine ⟨longer, nonneg, _, List.mem_map_of_mem listed, sides ▸ shape, short, sides ▸ long,
    List.forall_mem_flatMap.2 fun T hT p mem => ?_⟩
  have ⟨first, second, lt⟩ := mem_twosOf.1 mem
  have path := paths T hT _ first _ second (Nat.ne_of_lt lt)
  exact ⟨le_trans path.1 (more ..), fun slack => Std.lt_of_lt_of_le (path.2 slack) (more ..)⟩

end Moatcheck
