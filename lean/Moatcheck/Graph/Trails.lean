import Moatcheck.Graph.Distance

/-! Walks that use no edge twice, and cheapest forests. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G F P : Graph K} {u v : Vertex} {x : K} {R : List Pair}

/-- The number of edges that cross a cut. -/
def degree (F : Graph K) (S : Cut) : Nat := F.countP fun e => separates S (e.u, e.v)

theorem degree_append (S : Cut) : degree (F ++ P) S = degree F S + degree P S := List.countP_append

theorem Connected.degree_pos (h : Connected F u v) {S : Cut} (sep : separates S (u, v)) : 0 < degree F S :=
  List.countP_pos_iff.2 (h.crossing sep)

/-- The edges `P`, each used once, lead from `u` to `v`. So they cross a cut evenly unless it separates the two. -/
structure Trail (P : Graph K) (u v : Vertex) : Prop where
  walk : Walk P u v (cost P)
  parity : ∀ S, degree P S % 2 = (separates S (u, v)).toNat

theorem Trail.symm (h : Trail P u v) : Trail P v u :=
  ⟨h.walk.symm, fun S => by rw [h.parity, separates, separates, bne_comm]⟩

theorem Trail.append {w : Vertex} (h : Trail P u v) (h' : Trail F v w) : Trail (P ++ F) u w := by
  refine ⟨cost_append (F := P) ▸ (h.walk.mono (by simp)).trans (h'.walk.mono (by simp)), fun S => ?_⟩
  rw [degree_append, Nat.add_mod, h.parity, h'.parity]
  simp only [separates]
  cases S u <;> cases S v <;> cases S w <;> rfl

theorem Trail.edge (e : Edge K) : Trail [e] e.u e.v :=
  ⟨by simpa using Walk.edge (G := [e]) (e := e) (by simp),
    fun S => by cases h : separates S (e.u, e.v) <;> simp [degree, h]⟩

theorem Connected.trail (h : Connected F u v) : ∃ P rest, F.Perm (P ++ rest) ∧ Trail P u v := by
  induction n : F.length using Nat.strongRecOn generalizing F u v with
  | _ _ ih =>
    subst n
    match F with
    | [] => exact ⟨[], [], .refl _, connected_nil.1 h ▸ ⟨.nil u, by simp [degree, separates]⟩⟩
    | e :: F =>
      by_cases old : Connected F u v
      · obtain ⟨P, rest, perm, trail⟩ := ih _ (by simp) old rfl
        exact ⟨P, e :: rest, (perm.cons e).trans List.perm_middle.symm, trail⟩
      -- The new edge joins two components, which have no edge in common.
      obtain ⟨a, b, edge, first, last⟩ : ∃ a b, Trail [e] a b ∧ Connected F u a ∧ Connected F b v := by
        rcases (connected_cons.1 h).resolve_left old with h | h
        · exact ⟨_, _, .edge e, h⟩
        · exact ⟨_, _, (Trail.edge e).symm, h⟩
      have short keep : (F.filter keep).length < (e :: F).length := Nat.lt_succ_of_le (List.length_filter_le ..)
      obtain ⟨P, rest, perm, trail⟩ := ih _ (short _) (first.restrict (component F u ·.u) (by simp)) rfl
      obtain ⟨P', rest', perm', trail'⟩ := ih _ (short _) (last.restrict (!component F u ·.u) fun f _ hf => by
        simpa [component] using fun hu => old ((hu.trans hf.symm).trans last)) rfl
      refine ⟨P ++ [e] ++ P', rest ++ rest', ?_, (trail.append edge).append trail'⟩
      refine (((List.filter_append_perm _ F).symm.trans (perm.append perm')).cons e).trans ?_
      classical
      simp only [List.perm_iff_count, List.count_append, List.count_cons, List.count_nil]
      omega

theorem Connected.short_trail (h : Connected G u v) (costs : NonnegCosts G) :
    ∃ x, Walk G u v x ∧ x ≤ cost G := by
  obtain ⟨P, rest, perm, trail⟩ := h.trail
  have : 0 ≤ cost rest := sum_nonneg fun e he => costs e (perm.mem_iff.2 (by simp [he]))
  have : cost G = cost P + cost rest := (sum_perm perm).trans sum_append
  exact ⟨_, trail.walk.mono fun e he => perm.mem_iff.2 (by simp [he]), by grind⟩

theorem IsInstance.distance_le_cost (h : IsInstance G R) {p : Pair} (mem : p ∈ R) : distance G p ≤ cost G :=
  have ⟨_, walk, le⟩ := (h.2 p mem).short_trail h.1
  le_trans ((h.shortest mem).2 _ walk) le

theorem Walk.edges (h : Walk G u v x) : ∃ F, F ⊆ G ∧ Connected F u v ∧ cost F = x := by
  induction h with
  | nil => exact ⟨[], by simp, .refl _ _, rfl⟩
  | @edge e mem => exact ⟨[e], by simpa, .edge (by simp), by simp⟩
  | symm _ ih => exact ih.imp fun _ h => ⟨h.1, h.2.1.symm, h.2.2⟩
  | trans _ _ first second =>
    obtain ⟨F, sub, joins, rfl⟩ := first
    obtain ⟨F', sub', joins', rfl⟩ := second
    exact ⟨F ++ F', by simp [sub, sub'], (joins.mono (by simp)).trans (joins'.mono (by simp)), cost_append⟩

/-- Buy a walk for each pair. -/
theorem buy_walks {length : Pair → K} (walks : ∀ p ∈ R, Walk G p.1 p.2 (length p)) :
    ∃ F, F ⊆ G ∧ Joins F R ∧ cost F = sum R length := by
  induction R with
  | nil => exact ⟨[], by simp, by simp [Joins], rfl⟩
  | cons p R ih =>
    have ⟨head, tail⟩ := List.forall_mem_cons.1 walks
    obtain ⟨P, sub, joins, eq⟩ := head.edges
    obtain ⟨F, sub', joins', eq'⟩ := ih tail
    exact ⟨P ++ F, by simp [sub, sub'],
      List.forall_mem_cons.2 ⟨joins.mono (by simp), fun q hq => (joins' q hq).mono (by simp)⟩, by simp [eq, eq']⟩

def sublists {α : Type} : List α → List (List α)
  | [] => [[]]
  | a :: l => (sublists l).flatMap fun s => [s, a :: s]

theorem mem_sublists {α : Type} {s l : List α} : s ∈ sublists l ↔ s.Sublist l := by
  induction l generalizing s with
  | nil => simp [sublists]
  | cons a l ih =>
    simp only [sublists, List.mem_flatMap, ih, List.sublist_cons_iff]
    grind

/-- To list an edge twice gains nothing. -/
theorem exists_sublist (costs : NonnegCosts G) (sub : F ⊆ G) :
    ∃ F' : Graph K, F'.Sublist G ∧ F ⊆ F' ∧ cost F' ≤ cost F := by
  classical
  induction G generalizing F with
  | nil => exact ⟨[], .slnil, sub, by simp [List.subset_nil.1 sub]⟩
  | cons e G ih =>
    have tail := (List.forall_mem_cons.1 costs).2
    by_cases mem : e ∈ F
    · obtain ⟨F', sublist, covers, le⟩ := ih (F := F.filter fun f => !decide (f = e)) tail (by grind)
      have : e.cost ≤ cost (F.filter (· = e)) :=
        le_sum (fun f hf => costs f (sub (List.mem_filter.1 hf).1)) (by simpa)
      have : cost F = cost (F.filter (· = e)) + cost (F.filter fun f => !decide (f = e)) := sum_split _
      refine ⟨e :: F', sublist.cons_cons e, fun f hf => ?_, by rw [cost_cons]; arith⟩
      exact List.mem_cons.2 ((Classical.em (f = e)).imp_right fun ne => covers (by simp [hf, ne]))
    · exact (ih (F := F) tail (by grind)).imp fun _ h => ⟨h.1.cons e, h.2⟩

theorem IsInstance.optimum_exists (h : IsInstance G R) : ∃ x, IsOptimum G R x := by
  classical
  have mem {F} : F ∈ (sublists G).filter (Joins · R) ↔ F.Sublist G ∧ Joins F R := by simp [mem_sublists]
  obtain ⟨F, hF, least⟩ := exists_least cost (List.ne_nil_of_mem (mem.2 ⟨.refl _, h.2⟩))
  refine ⟨cost F, ⟨F, (mem.1 hF).1.subset, (mem.1 hF).2, rfl⟩, ?_⟩
  rintro _ ⟨other, sub, joins, rfl⟩
  obtain ⟨F', sublist, covers, le⟩ := exists_sublist h.1 sub
  exact le_trans (least F' (mem.2 ⟨sublist, fun p hp => (joins p hp).mono covers⟩)) le

theorem IsOptimum.le (h : IsOptimum G R x) (sub : F ⊆ G) (joins : Joins F R) : x ≤ cost F :=
  h.2 _ ⟨F, sub, joins, rfl⟩

end Moatcheck
