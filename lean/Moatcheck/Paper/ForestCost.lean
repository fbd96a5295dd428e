import Moatcheck.Paper.KlsDual

/-!
Theorem 4, second part. Shrink the moats of some moment to nodes. The final forest stays a forest, and no inactive
moat is a leaf of it. So the a active moats hold at most 2a − 2 ends of its edges.
-/
namespace Moatcheck
open Classical
variable {K : Type} [OrderedField K] {rule : Rule} {G : Graph K} {R : List Pair} {s last : State K}

theorem IsOutcome.joins (h : IsOutcome kls G R last) (valid : IsInstance G R) : Joins last.forest R :=
  fun p mem => byContradiction fun apart => by simpa [h.2.2 p mem] using h.1.live_of_apart valid h.2.1 mem apart

/-- A cut that only one edge of the pruned forest crosses separates the pair that needs this edge. -/
theorem State.separates_of_leaf (acyclic : Acyclic last.forest) (joins : Joins last.forest R) {S : Cut}
    (leaf : degree (last.pruned R) S = 1) : ∃ p ∈ R, separates S p := by
  obtain ⟨e, eq⟩ := List.length_eq_one_iff.1 (List.countP_eq_length_filter.symm.trans leaf)
  have only {f} : f ∈ last.pruned R ∧ separates S (f.u, f.v) ↔ f = e := by
    rw [← List.mem_singleton (a := f), ← eq, List.mem_filter]
  have ⟨mem, crosses⟩ := only.2 rfl
  obtain ⟨_, p, hp, apart⟩ := State.mem_pruned.1 mem
  have same {a b} (h : Connected (without (last.pruned R) e) a b) : S a = S b :=
    h.invariant S fun f hf => by
      have ⟨hf, ne⟩ := mem_without.1 hf
      simpa [separates, hf] using mt only.1 ne
  refine ⟨p, hp, ?_⟩
  rcases connected_cons.1 ((State.pruned_joins acyclic joins p hp).mono (G := e :: without (last.pruned R) e)
    fun f hf => by simpa [mem_without, hf] using em _) with h | ⟨a, b⟩ | ⟨a, b⟩
  · exact absurd (h.mono fun f hf => mem_without.2 ((mem_without.1 hf).imp_left (State.mem_pruned.1 · |>.1))) apart
  · rwa [separates, same a, ← same b]
  · rwa [separates, same a, ← same b, bne_comm]

/-- The edges of the pruned forest between the moats of an earlier state are fewer than the moats that they touch. -/
theorem State.crossing_fewer (acyclic : Acyclic last.forest) (joins : Joins last.forest R)
    (earlier : s.forest ⊆ last.forest) {nodes : List Cut} (some : nodes ≠ [])
    (touched : ∀ v, 0 < degree (last.pruned R) (s.moat v) → s.moat v ∈ nodes) :
    (last.pruned R).countP (fun e => !s.moat e.u e.v) < nodes.length := by
  have mem {e} :
      e ∈ (last.pruned R).filter (fun e => !s.moat e.u e.v) ↔ e ∈ last.pruned R ∧ ¬Connected s.forest e.u e.v := by
    simp [State.moat]
  rw [List.countP_eq_length_filter]
  refine bridges_fewer s.moat ((acyclic.nodup.filter _).filter _) some (fun e he => ?_) fun e he => ?_
  · have ⟨he, apart⟩ := mem.1 he
    have := mt Connected.symm apart
    constructor <;> exact touched _ (List.countP_pos_iff.2 ⟨e, he, by simpa [separates, State.moat, Connected.refl]⟩)
  have ⟨he, apart⟩ := mem.1 he
  obtain ⟨_, p, hp, needed⟩ := State.mem_pruned.1 he
  let C := component (without last.forest e) p.1
  have side v : decide (∃ x, s.moat v x ∧ C x) = C v := by
    refine Bool.eq_iff_iff.2 (decide_eq_true_iff.trans ⟨fun ⟨x, near, h⟩ => ?_, fun h => ⟨v, component_self .., h⟩⟩)
    refine (Connected.same_side ((State.moat_iff.1 near).mono fun f hf => ?_) _).trans h
    exact mem_without.2 ⟨earlier hf, fun eq => apart (.edge (eq ▸ hf))⟩
  have others {f} (hf : f ∈ last.forest) (ne : f ≠ e) : C f.u = C f.v :=
    (Connected.edge (mem_without.2 ⟨hf, ne⟩)).same_side _
  refine ⟨fun M => ∃ x, M x ∧ C x, fun f hf => ?_⟩
  simp only [side]
  refine ⟨fun same eq => needed (component_iff.1 ?_), others (State.mem_pruned.1 (mem.1 hf).1).1⟩
  refine ((joins p hp).invariant C fun g hg => ?_).symm.trans (component_self ..)
  exact if h : g = e then h ▸ eq ▸ same else others hg h

/-- Each edge between moats has two ends. -/
theorem State.sum_degree (F : Graph K) {nodes : List Cut} (nodup : nodes.Nodup)
    (moats : ∀ S ∈ nodes, ∃ v, S = s.moat v) :
    sum nodes (fun S => (degree F S : K)) ≤ F.countP (fun e => !s.moat e.u e.v) * 2 := by
  have once v : sum nodes (fun S => indicator (S v)) ≤ (1 : K) := by
    have other S (mem : S ∈ nodes) (ne : S ≠ s.moat v) : (indicator (S v) : K) = 0 := if_neg fun inside => by
      obtain ⟨u, rfl⟩ := moats S mem
      exact ne (State.moat_iff.1 inside).component_eq
    by_cases mem : s.moat v ∈ nodes
    · simp [sum_single nodup mem other, State.moat_eq, component_self]
    · rw [sum_eq_zero fun S h => other S h fun eq => mem (eq ▸ h)]
      exact indicator_nonneg true
  have count S : (degree F S : K) = sum F fun e => indicator (separates S (e.u, e.v)) :=
    ((sum_count _ 1).trans (mul_one _)).symm
  rw [funext count, sum_comm, ← sum_count]
  refine sum_le fun e _ => ?_
  cases inside : s.moat e.u e.v with
  | true =>
    rw [sum_eq_zero fun S mem => ?_]
    · exact le_refl _
    obtain ⟨v, rfl⟩ := moats S mem
    simp [separates, State.moat_eq, (State.moat_iff.1 inside).same_side]
  | false =>
    refine le_trans (sum_le (g := fun S => indicator (S e.u) + indicator (S e.v)) fun S _ => ?_) ?_
    · grind only [indicator, separates]
    · have := once e.u
      have := once e.v
      rw [sum_add]
      arith

theorem Reachable.active_degrees (h : Reachable kls G R s) (valid : IsInstance G R) (outcome : IsOutcome kls G R last)
    (earlier : s.forest ⊆ last.forest) {moats : List Cut} {t : K} (may : s.MayGrow kls G R moats t) :
    sum moats (fun S => (degree (last.pruned R) S : K)) ≤ 2 * moats.length - 2 := by
  let F := last.pruned R
  obtain ⟨idle, nodup, same⟩ := exists_nodup
    (((terminals (ends F)).map s.moat).filter fun S => !s.isActive kls G R S && 0 < degree F S)
  have mem {S} : S ∈ idle ↔ (∃ v ∈ terminals (ends F), s.moat v = S) ∧ s.isActive kls G R S = false ∧ 0 < degree F S :=
      by
    simp only [same, List.mem_filter, List.mem_map, Bool.and_eq_true, Bool.not_eq_true', decide_eq_true_eq]
  obtain ⟨p, hp, live⟩ := List.any_eq_true.1 may.unfinished
  have first := (may.active _).2 ⟨State.active_of_live hp live (.inl (s.moat_self p.1)), p.1, rfl⟩
  have fewer := cast_le (K := K) <| State.crossing_fewer outcome.1.acyclic (outcome.joins valid) earlier
    (nodes := moats ++ idle)
    (List.ne_nil_of_mem (List.mem_append_left _ first)) fun v touched => by
      cases active : s.isActive kls G R (s.moat v) with
      | true => exact List.mem_append_left _ ((may.active _).2 ⟨active, v, rfl⟩)
      | false =>
        refine List.mem_append_right _ (mem.2 ⟨?_, active, touched⟩)
        obtain ⟨e, he, crosses⟩ := List.countP_pos_iff.1 touched
        have listed : (e.u, e.v) ∈ ends F := List.mem_map_of_mem he
        by_cases inside : s.moat v e.u
        · exact ⟨_, fst_terminal listed, (State.moat_iff.1 inside).component_eq.symm⟩
        · have inside : s.moat v e.v := by
            simpa only [separates, Bool.eq_false_iff.2 inside, Bool.false_bne] using crosses
          exact ⟨_, snd_terminal listed, (State.moat_iff.1 inside).component_eq.symm⟩
  have handshake := s.sum_degree F (nodes := moats ++ idle)
    (List.nodup_append.2 ⟨may.distinct, nodup, fun S a _ b eq =>
      Bool.eq_false_iff.1 (mem.1 b).2.1 (eq ▸ ((may.active S).1 a).1)⟩)
    (List.forall_mem_append.2 ⟨fun S h => ((may.active S).1 h).2, fun S h => (mem.1 h).1.imp fun _ h => h.2.symm⟩)
  have noLeaf : sum idle (fun _ => ((1 + 1 : Nat) : K)) ≤ sum idle fun S => (degree F S : K) := sum_le fun S hS => by
    obtain ⟨⟨v, _, rfl⟩, inactive, touched⟩ := mem.1 hS
    refine cast_le (Nat.lt_of_le_of_ne touched fun leaf => ?_)
    obtain ⟨q, hq, sep⟩ := State.separates_of_leaf outcome.1.acyclic (outcome.joins valid) leaf.symm
    have inside : s.moat v q.1 ∨ s.moat v q.2 := by revert sep; unfold separates; cases s.moat v q.1 <;> simp
    simp [State.active_of_live hq (h.live_of_separated valid may.settled hq sep) inside] at inactive
  rw [sum_const, cast_add, cast_one] at noLeaf
  rw [sum_append] at handshake
  rw [List.length_append, cast_add _ 1, cast_add, cast_one] at fewer
  simp only [F] at handshake noLeaf
  arith

/-- The forest costs at most twice the dual, less twice the last death time. -/
theorem IsOutcome.forest_cost (outcome : IsOutcome kls G R last) (valid : IsInstance G R) :
    cost (last.pruned R) ≤ 2 * total last.dual - 2 * last.time := by
  have paid : cost (last.pruned R) = sum (last.pruned R) (load last.dual) :=
    sum_congr fun e he => ((outcome.1.sound valid.1).tight e (State.mem_pruned.1 he).1).symm
  rw [paid, sum_load]
  suffices ∀ s, Reachable kls G R s → s.forest ⊆ last.forest →
      (integral s.dual fun S => (degree (last.pruned R) S : K)) ≤ 2 * total s.dual - 2 * s.time from
    this _ outcome.1 fun _ h => h
  intro s h earlier
  induction h with
  | start => simp only [integral_nil, total, sum_nil]; arith
  | buy _ _ _ _ ih => exact ih (List.cons_subset.1 earlier).2
  | @grow s moats t before may ih =>
    have := ih earlier
    have := mul_le_mul_left (before.active_degrees valid outcome earlier may) (le_of_lt may.positive)
    rw [State.total_grow]
    simp only [State.grow, integral_append]
    simp only [kls_speed, mul_one]
    rw [integral, sum_map, sum_mul]
    arith

end Moatcheck
