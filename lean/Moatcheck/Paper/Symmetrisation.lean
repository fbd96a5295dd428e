import Moatcheck.Graph.Trails

/-! Lemma 5 of the paper: average a method over a group of automorphisms. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G F : Graph K} {f : Vertex → Vertex}

/-- A map that takes each edge to a walk of the same cost takes a forest to one of the same cost. -/
theorem image_forest (edges : ∀ e ∈ G, Walk G (f e.u) (f e.v) e.cost) (sub : F ⊆ G) :
    ∃ F', F' ⊆ G ∧ cost F' = cost F ∧ ∀ e ∈ F, Connected F' (f e.u) (f e.v) := by
  induction F with
  | nil => exact ⟨[], sub, rfl, by simp⟩
  | cons e F ih =>
    have ⟨mem, sub⟩ := List.cons_subset.1 sub
    obtain ⟨P, subP, joined, eq⟩ := (edges e mem).edges
    obtain ⟨F', sub', eq', joins⟩ := ih sub
    exact ⟨P ++ F', by simp [subP, sub'], by simp [eq, eq'],
      List.forall_mem_cons.2 ⟨joined.mono (by simp), fun e he => (joins e he).mono (by simp)⟩⟩

theorem image_joins {R : List Pair} (edges : ∀ e ∈ G, Walk G (f e.u) (f e.v) e.cost) {x : K} :
    (∃ F, F ⊆ G ∧ Joins F R ∧ x = cost F) → ∃ F, F ⊆ G ∧ Joins F (R.map fun p => (f p.1, f p.2)) ∧ x = cost F := by
  rintro ⟨F, sub, joins, rfl⟩
  obtain ⟨F', sub', eq, joined⟩ := image_forest edges sub
  refine ⟨F', sub', List.forall_mem_map.2 fun p mem => component_iff.1 ?_, eq.symm⟩
  rw [(joins p mem).invariant (component F' <| f ·) fun e he => (joined e he).component_eq]
  exact component_self ..

/-- The `group` permutes the players below `k`, by maps of the graph into itself. A map may turn a pair round. -/
structure Automorphisms (G : Graph K) (pair : Nat → Pair) (k : Nat) (group : List (Nat → Nat)) : Prop where
  identity : id ∈ group
  closed : ∀ σ ∈ group, (group.map (· ∘ σ)).Perm group
  maps : ∀ σ ∈ group, ∃ f : Vertex → Vertex, (∀ e ∈ G, Walk G (f e.u) (f e.v) e.cost) ∧
    ∀ j < k, σ j < k ∧ pair (σ j) ∈ [(f (pair j).1, f (pair j).2), (f (pair j).2, f (pair j).1)]

namespace Automorphisms
variable {pair : Nat → Pair} {k : Nat} {group : List (Nat → Nat)} {σ : Nat → Nat} {Q : List Nat}
  (h : Automorphisms G pair k group)
include h

theorem inverse (mem : σ ∈ group) : ∃ ρ ∈ group, ρ ∘ σ = id := List.mem_map.1 ((h.closed σ mem).mem_iff.2 h.identity)

theorem coalition (mem : σ ∈ group) (valid : Q.Nodup ∧ Q ⊆ List.range k) :
    (Q.map σ).Nodup ∧ Q.map σ ⊆ List.range k := by
  obtain ⟨ρ, _, undoes⟩ := h.inverse mem
  obtain ⟨_, _, players⟩ := h.maps σ mem
  exact ⟨List.pairwise_map.2 (valid.1.imp fun {a b} ne eq =>
    ne ((congrFun undoes a).symm.trans ((congrArg ρ eq).trans (congrFun undoes b)))),
    List.forall_mem_map.2 fun j hj => List.mem_range.2 (players j (List.mem_range.1 (valid.2 hj))).1⟩

theorem forests (mem : σ ∈ group) (sub : Q ⊆ List.range k) {x : K}
    (forest : ∃ F, F ⊆ G ∧ Joins F (Q.map pair) ∧ x = cost F) :
    ∃ F, F ⊆ G ∧ Joins F ((Q.map σ).map pair) ∧ x = cost F := by
  obtain ⟨f, edges, players⟩ := h.maps σ mem
  obtain ⟨F, bought, joins, eq⟩ := image_joins edges forest
  refine ⟨F, bought, List.forall_mem_map.2 (List.forall_mem_map.2 fun j hj => ?_), eq⟩
  have joined := joins _ (List.mem_map_of_mem (List.mem_map_of_mem hj))
  rcases List.mem_cons.1 (players j (List.mem_range.1 (sub hj))).2 with kept | turned
  · exact kept ▸ joined
  · exact List.mem_singleton.1 turned ▸ joined.symm

theorem optimum (mem : σ ∈ group) (valid : Q.Nodup ∧ Q ⊆ List.range k) {x : K} (best : IsOptimum G (Q.map pair) x) :
    IsOptimum G ((Q.map σ).map pair) x := by
  obtain ⟨ρ, back, undoes⟩ := h.inverse mem
  refine ⟨h.forests mem valid.2 best.1, fun z forest => best.2 z ?_⟩
  have := h.forests back (h.coalition mem valid).2 forest
  rwa [List.map_map (g := ρ), undoes, List.map_id] at this

end Automorphisms

variable {group : List (Nat → Nat)}

def average (group : List (Nat → Nat)) (f : (Nat → Nat) → K) : K := (group.length : K)⁻¹ * sum group f

theorem average_le {f g : (Nat → Nat) → K} (le : ∀ σ ∈ group, f σ ≤ g σ) : average group f ≤ average group g :=
  mul_le_mul_left (sum_le le) (inv_nonneg (cast_nonneg _))

theorem average_const (some : id ∈ group) (c : K) : average group (fun _ => c) = c := by
  have := cast_pos (K := K) (List.length_pos_of_mem some)
  rw [average, sum_const]
  arith

theorem average_mul (c : K) (f : (Nat → Nat) → K) : average group (fun σ => c * f σ) = c * average group f := by
  simp only [average, sum_mul]
  arith

def symmetrisedMethod (group : List (Nat → Nat)) (method : List Nat → Nat → K) (Q : List Nat) (j : Nat) : K :=
  average group fun σ => method (Q.map σ) (σ j)

theorem symmetrisedMethod_total (method : List Nat → Nat → K) (Q : List Nat) :
    sum Q (symmetrisedMethod group method Q) = average group fun σ => sum (Q.map σ) (method (Q.map σ)) := by
  unfold symmetrisedMethod average
  simp only [sum_mul, sum_map]
  rw [sum_comm]

theorem symmetrisedMethod_image {σ : Nat → Nat} (closed : (group.map (· ∘ σ)).Perm group) (method : List Nat → Nat → K)
    (Q : List Nat) (j : Nat) : symmetrisedMethod group method (Q.map σ) (σ j) = symmetrisedMethod group method Q j := by
  refine congrArg ((group.length : K)⁻¹ * ·) (Eq.trans ?_ (sum_perm closed))
  simp only [sum_map, List.map_map, Function.comp_apply]

end Moatcheck
