import Moatcheck.Graph.Walks

/-! Shortest walks exist. Capped at a large number, their lengths are a metric on all vertices. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G : Graph K} {u v : Vertex} {x cap : K} {d : Nat → Nat → K}

/-- Different points may have the distance 0. -/
structure IsMetric (d : Nat → Nat → K) : Prop where
  self : ∀ u, d u u = 0
  symm : ∀ u v, d u v = d v u
  triangle : ∀ u v w, d u w ≤ d u v + d v w

theorem IsMetric.nonneg (h : IsMetric d) (u v : Nat) : 0 ≤ d u v := by
  have := h.triangle u v u
  have := h.self u
  have := h.symm u v
  grind

theorem IsMetric.comap (h : IsMetric d) (f : Nat → Nat) : IsMetric fun u v => d (f u) (f v) :=
  ⟨fun _ => h.self _, fun _ _ => h.symm _ _, fun _ _ _ => h.triangle _ _ _⟩

/-- `d` gives the distances in `G`, or `cap` where that is less. -/
structure Capped (G : Graph K) (cap : K) (d : Nat → Nat → K) : Prop where
  metric : IsMetric d
  edges : ∀ e ∈ G, d e.u e.v ≤ e.cost
  attained : ∀ u v, cap ≤ d u v ∨ Walk G u v (d u v)

theorem Capped.le_walk (h : Capped G cap d) (walk : Walk G u v x) : d u v ≤ x :=
  walk.bound (fun u => h.metric.self u ▸ le_refl _) h.metric.symm h.metric.triangle h.edges

/-- The distances once the edge `e` is added. -/
def shortcut (e : Edge K) (d : Nat → Nat → K) (u v : Nat) : K :=
  lesser (d u v) (lesser (d u e.u + e.cost + d e.v v) (d u e.v + e.cost + d e.u v))

theorem shortcut_spec (e : Edge K) (d : Nat → Nat → K) (u v : Nat) :
    IsLeast (fun x => x = d u v ∨ x = d u e.u + e.cost + d e.v v ∨ x = d u e.v + e.cost + d e.u v)
      (shortcut e d u v) := by
  unfold IsLeast shortcut
  grind

theorem IsMetric.shortcut (h : IsMetric d) {e : Edge K} (cost : 0 ≤ e.cost) :
    IsMetric (shortcut e d) := by
  have bounds u v := And.intro ((shortcut_spec e d u v).2 _ (.inl rfl))
    (And.intro ((shortcut_spec e d u v).2 _ (.inr (.inl rfl))) ((shortcut_spec e d u v).2 _ (.inr (.inr rfl))))
  have half u v : Moatcheck.shortcut e d u v ≤ Moatcheck.shortcut e d v u := by
    have := bounds u v
    have := (shortcut_spec e d v u).1
    simp only [h.symm v, h.symm _ u] at this
    arith
  refine ⟨fun u => ?_, fun u v => le_antisymm (half u v) (half v u), fun u v w => ?_⟩
  · have := bounds u u
    have := (shortcut_spec e d u u).1
    have := h.self u
    have := h.nonneg u e.u; have := h.nonneg u e.v; have := h.nonneg e.u u; have := h.nonneg e.v u
    arith
  · have ⟨_, _, _⟩ := bounds u w
    have := h.triangle u v w
    have := h.triangle u v e.u; have := h.triangle u v e.v; have := h.triangle e.u v w; have := h.triangle e.v v w
    have := h.triangle u e.u w; have := h.triangle u e.v w
    have := h.nonneg e.u v; have := h.nonneg e.v v; have := h.nonneg v e.u; have := h.nonneg v e.v
    rcases (shortcut_spec e d u v).1 with a | a | a <;> rcases (shortcut_spec e d v w).1 with b | b | b <;>
      rw [a, b] <;> clear a b <;> arith

theorem Capped.nil (h : 0 ≤ cap) : Capped [] cap fun u v => if u = v then 0 else cap := by
  refine ⟨⟨by simp, by grind, by grind⟩, by simp, fun u v => ?_⟩
  split
  · subst v; exact .inr (.nil u)
  · exact .inl (le_refl _)

theorem Capped.cons (h : Capped G cap d) {e : Edge K} (cost : 0 ≤ e.cost) :
    Capped (e :: G) cap (shortcut e d) := by
  have old u v : cap ≤ d u v ∨ Walk (e :: G) u v (d u v) := (h.attained u v).imp_right (·.mono (by simp))
  have via {u a b v} (edge : Walk (e :: G) a b e.cost) :
      cap ≤ d u a + e.cost + d b v ∨ Walk (e :: G) u v (d u a + e.cost + d b v) := by
    have := h.metric.nonneg u a
    have := h.metric.nonneg b v
    rcases old u a with _ | first
    · left; arith
    rcases old b v with _ | last
    · left; arith
    exact .inr ((first.trans edge).trans last)
  refine ⟨h.metric.shortcut cost, List.forall_mem_cons.2 ⟨?_, fun f hf => ?_⟩, fun u v => ?_⟩
  · simpa [h.metric.self] using (shortcut_spec e d e.u e.v).2 _ (.inr (.inl rfl))
  · exact le_trans ((shortcut_spec e d _ _).2 _ (.inl rfl)) (h.edges f hf)
  · have edge : Walk (e :: G) e.u e.v e.cost := .edge (by simp)
    rcases (shortcut_spec e d u v).1 with a | a | a <;> rw [a]
    · exact old u v
    · exact via edge
    · exact via edge.symm

theorem capped_exists (costs : NonnegCosts G) (h : 0 ≤ cap) : ∃ d, Capped G cap d := by
  induction G with
  | nil => exact ⟨_, .nil h⟩
  | cons e G ih =>
    have ⟨head, tail⟩ := List.forall_mem_cons.1 costs
    exact (ih tail).elim fun _ h => ⟨_, h.cons head⟩

theorem Capped.isLeast (h : Capped G cap d) (below : d u v < cap) : IsLeast (Walk G u v) (d u v) :=
  ⟨(h.attained u v).resolve_left (by grind), fun _ => h.le_walk⟩

theorem distance_eq {p : Pair} (h : IsLeast (Walk G p.1 p.2) x) : distance G p = x := by
  rw [distance, dif_pos ⟨x, h⟩]
  exact (Exists.choose_spec ⟨x, h⟩).unique h

theorem distance_isLeast (costs : NonnegCosts G) {p : Pair} (h : Connected G p.1 p.2) :
    IsLeast (Walk G p.1 p.2) (distance G p) := by
  obtain ⟨x, walk⟩ := h
  have := walk.nonneg costs
  obtain ⟨d, capped⟩ := capped_exists (cap := x + 1) costs (by grind)
  have := capped.le_walk walk
  have least := capped.isLeast (u := p.1) (v := p.2) (by grind)
  rwa [distance_eq least]

theorem distance_swap (G : Graph K) (p : Pair) : distance G p.swap = distance G p := by
  have : Walk G p.2 p.1 = Walk G p.1 p.2 := funext fun _ => propext ⟨.symm, .symm⟩
  classical
  exact congrArg (fun W => if h : ∃ x, IsLeast W x then h.choose else (0 : K)) this

variable {R : List Pair} {p : Pair}

theorem IsInstance.shortest (h : IsInstance G R) (mem : p ∈ R) : IsLeast (Walk G p.1 p.2) (distance G p) :=
  distance_isLeast h.1 (h.2 p mem)

theorem IsInstance.distance_nonneg (h : IsInstance G R) (mem : p ∈ R) : 0 ≤ distance G p :=
  (h.shortest mem).1.nonneg h.1

theorem IsInstance.mono (h : IsInstance G R) {Q : List Pair} (sub : Q ⊆ R) : IsInstance G Q :=
  ⟨h.1, fun p mem => h.2 p (sub mem)⟩

theorem Capped.eq_distance (h : Capped G cap d) (valid : IsInstance G R) (mem : p ∈ R)
    (below : distance G p < cap) : d p.1 p.2 = distance G p := by
  have := h.le_walk (valid.shortest mem).1
  exact (distance_eq (h.isLeast (by grind))).symm

end Moatcheck
