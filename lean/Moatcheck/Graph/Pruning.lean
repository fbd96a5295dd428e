import Moatcheck.Graph.Trails

/-! Forests, and the edges that their pairs need. -/
namespace Moatcheck
open Classical
variable {K : Type} [OrderedField K] {F T : Graph K} {R : List Pair} {u v : Vertex} {e : Edge K}

/-- Each edge joins two components of the edges after it. -/
def Acyclic : Graph K → Prop
  | [] => True
  | e :: T => ¬Connected T e.u e.v ∧ Acyclic T

theorem Acyclic.nodup : ∀ {T : Graph K}, Acyclic T → T.Nodup
  | [], _ => .nil
  | _ :: _, h => List.nodup_cons.2 ⟨fun mem => h.1 (.edge mem), h.2.nodup⟩

noncomputable def without (T : Graph K) (e : Edge K) : Graph K := T.filter (· ≠ e)

theorem mem_without {f : Edge K} : f ∈ without T e ↔ f ∈ T ∧ f ≠ e := by simp [without]

theorem without_subset : without T e ⊆ T := List.filter_sublist.subset

/-- In a forest, the edges that cannot be missed between two vertices join them. -/
theorem Acyclic.needed_join (acyclic : Acyclic T) (joined : Connected T u v)
    (needed : ∀ e ∈ T, ¬Connected (without T e) u v → e ∈ F) : Connected F u v := by
  induction T generalizing u v with
  | nil => exact connected_nil.1 joined ▸ .refl _ _
  | cons e T ih =>
    have split {f a b} (h : Connected (without (e :: T) f) a b) :=
      connected_cons.1 (h.mono (G := e :: without T f) fun g hg => by grind [mem_without])
    have down {f a b} (h : Connected (without T f) a b) : Connected T a b := h.mono without_subset
    have new := acyclic.1
    by_cases old : Connected T u v
    · refine ih acyclic.2 old fun f hf apart => needed f (by simp [hf]) fun h => ?_
      rcases split h with h | ⟨a, b⟩ | ⟨a, b⟩
      · exact apart h
      · exact new (((down a).symm.trans old).trans (down b).symm)
      · exact new (((down b).trans old.symm).trans (down a))
    have edge : Connected F e.u e.v :=
      .edge (needed e (by simp) fun h => old (h.mono fun g hg => by grind [mem_without]))
    have half {a b x} (ends : a = u ∧ b = v ∨ a = v ∧ b = u) (side : x = e.u ∨ x = e.v) (near : Connected T a x) :
        Connected F a x := by
      refine ih acyclic.2 near fun f hf apart => needed f (by simp [hf]) fun h => ?_
      have ab : Connected (without (e :: T) f) a b := by rcases ends with ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩; exact h; exact h.symm
      clear h
      rcases split ab with h | ⟨h, _⟩ | ⟨h, _⟩
      · rcases ends with ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩
        · exact old (down h)
        · exact old (down h).symm
      · rcases side with rfl | rfl
        · exact apart h
        · exact new ((down h).symm.trans near)
      · rcases side with rfl | rfl
        · exact new (near.symm.trans (down h))
        · exact apart h
    rcases (connected_cons.1 joined).resolve_left old with ⟨a, b⟩ | ⟨a, b⟩
    · exact ((half (.inl ⟨rfl, rfl⟩) (.inl rfl) a).trans edge).trans (half (.inr ⟨rfl, rfl⟩) (.inr rfl) b.symm).symm
    · exact ((half (.inl ⟨rfl, rfl⟩) (.inr rfl) a).trans edge.symm).trans
        (half (.inr ⟨rfl, rfl⟩) (.inl rfl) b.symm).symm

theorem State.mem_pruned {s : State K} :
    e ∈ s.pruned R ↔ e ∈ s.forest ∧ ∃ p ∈ R, ¬Connected (without s.forest e) p.1 p.2 := by
  simp only [State.pruned, List.mem_filter, decide_eq_true_eq, Joins, without, Classical.not_forall, exists_prop]

theorem State.pruned_joins {s : State K} (acyclic : Acyclic s.forest) (joins : Joins s.forest R) :
    Joins (s.pruned R) R :=
  fun p mem => acyclic.needed_join (joins p mem) fun _ he apart => State.mem_pruned.2 ⟨he, p, mem, apart⟩

/-- Any bought edges that join each pair include the pruned forest. -/
theorem State.pruned_le {s : State K} (nodup : s.forest.Nodup) (costs : NonnegCosts s.forest) (sub : F ⊆ s.forest)
    (joins : Joins F R) : cost (s.pruned R) ≤ cost F := by
  obtain ⟨F', sublist, covers, le⟩ := exists_sublist costs sub
  have needed {e} (mem : e ∈ s.pruned R) : e ∈ F' := byContradiction fun absent =>
    have ⟨_, p, hp, apart⟩ := State.mem_pruned.1 mem
    apart ((joins p hp).mono fun f hf => mem_without.2 ⟨sub hf, fun eq => absent (eq ▸ covers hf)⟩)
  have same : (s.pruned R).Perm (F'.filter (· ∈ s.pruned R)) :=
    (List.perm_ext_iff_of_nodup (nodup.filter _) ((nodup.sublist sublist).filter _)).2 fun e =>
      ⟨fun mem => List.mem_filter.2 ⟨needed mem, decide_eq_true mem⟩,
        fun mem => of_decide_eq_true (List.mem_filter.1 mem).2⟩
  refine le_trans ?_ le
  rw [cost, sum_perm same, sum_filter]
  exact sum_le fun e he => by have := costs e (sublist.subset he); arith

/-- If each edge is the only one across some cut of the `nodes`, then there are fewer edges than nodes. -/
theorem bridges_fewer {α : Type} (node : Vertex → α) {nodes : List α} {E : Graph K} (nodup : E.Nodup)
    (some : nodes ≠ []) (ends : ∀ e ∈ E, node e.u ∈ nodes ∧ node e.v ∈ nodes)
    (bridges : ∀ e ∈ E, ∃ side : α → Bool, ∀ f ∈ E, side (node f.u) = side (node f.v) ↔ f ≠ e) :
    E.length < nodes.length := by
  induction n : E.length using Nat.strongRecOn generalizing E nodes with
  | _ _ ih =>
    subst n
    match E with
    | [] => exact List.length_pos_iff.2 some
    | e :: E =>
      obtain ⟨side, only⟩ := bridges e (by simp)
      have ⟨fresh, nodup⟩ := List.nodup_cons.1 nodup
      have part (b : Bool) : E.countP (fun f => side (node f.u) == b) < nodes.countP (side · == b) := by
        have sub {f} (h : f ∈ E.filter fun f => side (node f.u) == b) : f ∈ e :: E := by simp [(List.mem_filter.1 h).1]
        simp only [List.countP_eq_length_filter]
        refine ih _ (Nat.lt_succ_of_le (List.length_filter_le ..)) (nodup.filter _) ?_ (fun f hf => ?_)
          (fun f hf => (bridges f (sub hf)).imp fun _ h g hg => h g (sub hg)) rfl
        · have crosses := mt (only e (by simp)).1 (by simp)
          have := ends e (by simp)
          by_cases h : side (node e.u) = b
          · exact List.ne_nil_of_mem (List.mem_filter.2 ⟨this.1, by simp [h]⟩)
          · exact List.ne_nil_of_mem (List.mem_filter.2 ⟨this.2, by
              revert crosses h; cases side (node e.u) <;> cases b <;> simp⟩)
        · have ⟨mem, here⟩ := List.mem_filter.1 hf
          have same := (only f (sub hf)).2 fun eq => fresh (eq ▸ mem)
          simp only [List.mem_filter, ends f (sub hf), ← same, here, and_self]
      have left := part true
      have right := part false
      have := List.length_eq_countP_add_countP (l := E) fun f => side (node f.u)
      have := List.length_eq_countP_add_countP (l := nodes) side
      simp only [beq_true, beq_false, Bool.not_eq_true, Bool.decide_eq_false, List.length_cons] at *
      change _ < nodes.countP side at left
      omega

end Moatcheck
