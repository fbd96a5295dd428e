import Moatcheck.Checker.Relaxation
import Moatcheck.Cuts.Extension
import Moatcheck.Soundness.Checks
import Moatcheck.Soundness.Violation

/-! Lemmas 4 and 5 of the manual: how the programmes on the graph compare with those on its terminals. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {goal : Goal} {ground : Ground K} {w : Violation goal ground}
  {place : Nat → Vertex} {R : List Pair} {S : Cut} {y z : Dual K} {lp : Relaxation} {term : Term} {players : List Nat}

theorem responsible_placed : responsible (R.map (placed place)) S = responsible R fun u => S (place u) := by
  simp only [responsible, List.findIdx?_map]
  rfl

theorem steiner_placed : (R.map (placed place)).any (separates S) = R.any (separates fun u => S (place u)) :=
  List.any_map

theorem occurrences_placed (i : Nat) (p : Pair) :
    occurrences (R.map (placed place)) i (placed place p) S = occurrences R i p fun u => S (place u) := by
  simp only [occurrences, responsible_placed]

theorem integral_pullback (f : Cut → K) : integral (pullback place y) f = integral y fun S => f fun u => S (place u) :=
  sum_map ..

theorem Violation.instance (w : Violation goal ground) (lt : ∀ j ∈ players, j < goal.k) :
    IsInstance ground.G ((goal.pairs players).map (placed w.place)) :=
  List.map_map ▸ w.valid.coalition fun j hj => List.mem_range.2 (lt j hj)

theorem Goal.pairs_placed :
    (players.map fun j => placed place (pairOf goal.rooted j)) = (goal.pairs players).map (placed place) := by
  rw [Goal.pairs, List.map_map]
  rfl

/-- Where the distance is capped, the whole solution is smaller than the cap. -/
theorem Ground.between_le (ground : Ground K) (valid : IsInstance ground.G R) (h : SummedDual ground.G R y)
    (u v : Vertex) : between y u v ≤ ground.d u v :=
  (ground.capped.attained u v).elim (fun far => le_trans h.packs.nonneg.weight_le_total
    (le_trans (h.le_cost valid (fun _ h => h) valid.2) (le_trans (le_of_lt ground.far) far))) h.packs.le_walk

/-- A dual solution on the points. -/
structure Relaxation.Solution (lp : Relaxation) (w : Violation goal ground) (y : Dual K) : Prop where
  nonneg : Nonneg y
  needed : ∀ c ∈ y, lp.needs c.1
  columns : ∀ column ∈ lp.columns,
    (integral y fun S => (lp.entry column S : K)) ≤ ground.d (w.place column.1.1) (w.place column.1.2)

/-- `value` is at most the optimum on the points, and at least that of any solution whose cuts do not cross. -/
structure Relaxation.Brackets (lp : Relaxation) (w : Violation goal ground) (value : K) : Prop where
  needs : Local lp.points lp.needs
  entries : ∀ column ∈ lp.columns, Local lp.points (lp.entry column)
  attained : ∃ y, lp.Solution w y ∧ total y = value
  bounds : ∀ y, lp.Solution w y → Uncrossed lp.points y → lp.points ≠ [] → total y ≤ value

theorem Extends.total {T : List Nat} (h : Extends T place y z) : total z = total y := by
  simpa only [total_eq_integral] using h.values (fun _ => 1) fun _ _ _ => rfl

theorem Extends.all {T : List Nat} (h : Extends T place y z) {P : Cut → Bool} (isLocal : Local T P)
    (all : ∀ c ∈ y, P c.1) :
    ∀ c ∈ z, P fun u => c.1 (place u) := fun c hc =>
  have ⟨c', mem, same⟩ := h.cuts c hc
  (isLocal _ _ same).trans (all c' mem)

theorem Relaxation.Solution.extend (h : lp.Solution w y) (edges : ∀ p ∈ twosOf lp.points, (p, none) ∈ lp.columns)
    (uncrossed : Uncrossed lp.points y) (some : lp.points ≠ []) :
    ∃ z, Extends lp.points w.place y z ∧ Packs ground.G z := by
  have metric := ground.capped.metric
  have fits {u v} hu hv lt : between y u v ≤ ground.d (w.place u) (w.place v) :=
    integral_crossings y (u, v) ▸ h.columns _ (edges (u, v) (mem_twosOf.2 ⟨hu, hv, lt⟩))
  obtain ⟨z, extended, loads⟩ := Moatcheck.extend w.place (terminals (ends ground.G)) some metric h.nonneg uncrossed
    fun u hu v hv => by
      rcases Nat.lt_trichotomy u v with lt | rfl | lt
      · exact fits hu hv lt
      · exact h.nonneg.metric.self u ▸ metric.nonneg ..
      · rw [metric.symm, h.nonneg.metric.symm]
        exact fits hv hu lt
  refine ⟨z, extended, extended.nonneg, fun e he => le_trans ?_ (ground.capped.edges e he)⟩
  have mem : (e.u, e.v) ∈ ends ground.G := List.mem_map_of_mem he
  exact loads _ (fst_terminal mem) _ (snd_terminal mem)

theorem local_edges {points : List Nat} (lp : Relaxation) :
    ∀ column ∈ (twosOf points).map (·, none), Local points (lp.entry column) :=
  List.forall_mem_map.2 fun _ mem => (local_separates (mem_twosOf.1 mem).1 (mem_twosOf.1 mem).2.1).map Bool.toNat

theorem Violation.edge_columns (w : Violation goal ground) (valid : IsInstance ground.G R) (h : SummedDual ground.G R y)
    (lp : Relaxation) (E : List Pair) : ∀ column ∈ E.map (·, none),
      (integral (pullback w.place y) fun S => (lp.entry column S : K)) ≤
        ground.d (w.place column.1.1) (w.place column.1.2) :=
  List.forall_mem_map.2 fun p _ => le_trans (Std.le_of_eq ((integral_crossings _ p).trans (between_pullback ..)))
    (ground.between_le valid h ..)

theorem Violation.undirected (w : Violation goal ground) (lt : ∀ j ∈ players, j < goal.k) {value : K}
    (best : IsUndirectedCut ground.G ((goal.pairs players).map (placed w.place)) value) :
    (goal.undirected players).Brackets w value := by
  have valid := w.instance lt
  have isLocal := local_steiner (R := goal.pairs players) fun _ => (goal.mem_points lt).2
  refine ⟨isLocal, local_edges _, ?_, fun y solution uncrossed some => ?_⟩
  · obtain ⟨y, dual, rfl⟩ := best.1
    exact ⟨pullback w.place y, ⟨dual.1.nonneg.pullback _,
      List.forall_mem_map.2 fun c hc => (steiner_placed (place := w.place)).symm.trans (dual.2 c hc),
      w.edge_columns valid (dual.summed valid) _ _⟩, total_pullback _⟩
  · obtain ⟨z, extended, packs⟩ := solution.extend (fun _ => List.mem_map_of_mem) uncrossed some
    exact best.2 _ ⟨z, ⟨packs, fun c hc => steiner_placed.trans (extended.all isLocal solution.needed c hc)⟩,
      extended.total.symm⟩

theorem Violation.lifted (w : Violation goal ground) (lt : ∀ j ∈ players, j < goal.k) {value : K}
    (best : IsLiftedCut ground.G ((goal.pairs (w.ranking.filter (· ∈ players))).map (placed w.place)) value) :
    (goal.lifted players w.ranking).Brackets w value := by
  generalize eq : w.ranking.filter (· ∈ players) = ranked at best
  have sub : ranked ⊆ players := eq ▸ ranked_subset (term := ⟨.liftedCut, players⟩)
  have valid := w.instance fun j hj => lt j (sub hj)
  have inside : terminals (goal.pairs ranked) ⊆ goal.points players :=
    fun _ h => (goal.mem_points lt).2 (terminals_subset (List.map_subset _ sub) h)
  have isLocal := (local_responsible inside).map Option.isSome
  have length {p} (mem : p ∈ goal.pairs ranked) := ground.capped.pair_distance valid ground.far mem
  have pairColumns {P : Pair × Option Nat → Prop} :
      (∀ column ∈ players.flatMap fun j => (ranked.zipIdx.filter (·.1 = j)).map fun a =>
        (pairOf goal.rooted a.1, some a.2), P column) ↔
        ∀ i p, (goal.pairs ranked)[i]? = some p → P (p, some i) := by
    simp only [List.forall_mem_flatMap, List.forall_mem_map, List.mem_filter, List.mem_zipIdx_iff_getElem?, Goal.pairs,
      List.getElem?_map, Option.map_eq_some_iff, decide_eq_true_eq]
    exact ⟨fun h i p ⟨j, at_, eq⟩ => eq ▸ h j (sub (List.mem_of_getElem? at_)) (j, i) ⟨at_, rfl⟩,
      fun h _ _ a at_ => h _ _ ⟨_, at_.1, rfl⟩⟩
  rw [Goal.lifted, rankedAmong, eq]
  refine ⟨isLocal, List.forall_mem_append.2 ⟨local_edges _, pairColumns.2 fun i p at_ =>
    local_occurrences inside i (List.mem_of_getElem? at_)⟩, ?_, fun y solution uncrossed some => ?_⟩
  · obtain ⟨y, dual, rfl⟩ := best.1
    refine ⟨pullback w.place y, ⟨dual.1.nonneg.pullback _, List.forall_mem_map.2 fun c hc => ?_,
      List.forall_mem_append.2 ⟨w.edge_columns valid dual.summed _ _, pairColumns.2 fun i p at_ => ?_⟩⟩,
        total_pullback _⟩
    · exact (congrArg Option.isSome (responsible_placed (place := w.place))).symm.trans (dual.2.1 c hc)
    · simpa only [integral_pullback, occurrences_placed, length (List.mem_of_getElem? at_), Relaxation.entry]
        using dual.summed.summed i (placed w.place p) (by simp only [List.getElem?_map, at_, Option.map_some])
  · obtain ⟨z, extended, packs⟩ :=
      solution.extend (fun _ h => List.mem_append_left _ (List.mem_map_of_mem h)) uncrossed some
    refine extended.total ▸ SummedDual.le_liftedCut ⟨packs, fun c hc => ?_, fun i _ listed => ?_⟩ best
    · exact (congrArg Option.isSome responsible_placed).trans (extended.all isLocal solution.needed c hc)
    obtain ⟨p, at_, rfl⟩ := Option.map_eq_some_iff.1 (List.getElem?_map ▸ listed)
    have mem := List.mem_of_getElem? at_
    simp only [occurrences_placed]
    rw [extended.values (fun S => (occurrences (goal.pairs ranked) i p S : K)) ((local_occurrences inside i mem).map _),
      ← length mem]
    exact pairColumns.1 (List.forall_mem_append.1 solution.columns).2 i p at_

theorem Violation.brackets (w : Violation goal ground) (formed : goal.WellFormed) (mem : term ∈ goal.terms)
    {ranking : Option (List Nat)} (ranked : goal.ranksTies → ∀ r ∈ ranking, r = w.ranking)
    (h : goal.relaxation ranking term = .ok lp) :
    lp.Brackets w (w.value (.term term)) := by
  obtain ⟨_, _, best⟩ := w.terms term mem
  have lt := (formed.1 term mem).lt
  unfold Goal.relaxation at h
  split at h <;> cases h
  next kind => exact w.undirected lt (by
      simpa only [Term.Is, kind, (w.alike (formed.1 term mem)).undirectedCut] using best)
  next kind =>
    rw [ranked (List.any_eq_true.2 ⟨term, mem, by rw [kind]⟩) _ rfl]
    exact w.lifted lt (by simpa only [Term.Is, kind, Goal.pairs_placed] using best)

/-- Lemma 6: an optimum of (D) fits on the edges of a tree. -/
theorem Violation.tree (w : Violation goal ground) (lt : ∀ j ∈ players, j < goal.k) {value : K}
    (brackets : (goal.undirected players).Brackets w value) :
    ∃ lengths : Lengths K, Nonneg lengths.dual ∧ lengths.map (·.1) ∈ treesOn (goal.points players) ∧
      value ≤ weight lengths.dual (goal.undirected players).needs ∧
      ∀ p ∈ twosOf (goal.points players), Moatcheck.between lengths.dual p.1 p.2 ≤
          ground.d (w.place p.1) (w.place p.2) := by
  obtain ⟨y, solution, rfl⟩ := brackets.attained
  have sub : terminals (goal.pairs players) ⊆ goal.points players := fun _ => (goal.mem_points lt).2
  obtain ⟨z, nonneg, steiner, uncrossed, larger, loads⟩ := uncross sub solution.nonneg solution.needed
  obtain ⟨lengths, listed, positive, _, same⟩ := uncrossed.exists_tree nonneg
  refine ⟨lengths, positive, listed, le_trans larger (Std.le_of_eq ?_), fun p mem => ?_⟩
  · exact ((same _ sub).trans (sum_congr fun c hc => if_pos (steiner c hc))).symm
  · have ⟨first, second, _⟩ := mem_twosOf.1 mem
    rw [between_eq_any, same _ (by simp [terminals, first, second]), ← between_eq_any]
    exact le_trans (loads _ first _ second) (integral_crossings y p ▸ solution.columns _ (List.mem_map_of_mem mem))

end Moatcheck
