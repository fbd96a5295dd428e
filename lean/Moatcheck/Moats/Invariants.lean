import Moatcheck.Cuts.Duals
import Moatcheck.Graph.Pruning

/-! What holds at every state of moat growing, under any rule. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {rule : Rule} {G : Graph K} {R : List Pair} {s : State K}
  {moats : List Cut} {t : K} {u v : Vertex} {p : Pair}

theorem State.moat_eq (s : State K) : s.moat = component s.forest := rfl

@[simp] theorem State.moat_iff : s.moat u v = true ↔ Connected s.forest u v := component_iff

theorem State.moat_self (s : State K) (v : Vertex) : s.moat v v := component_self ..

theorem State.same_moat (h : s.moat u v) : s.moat u = s.moat v := (State.moat_iff.1 h).component_eq

/-- The growth of all moats that have held a vertex. -/
def State.radius (s : State K) (v : Vertex) : K := weight s.dual (· v)

theorem countP_terminals_pos {S : Cut} : 0 < (terminals R).countP S ↔ ∃ p ∈ R, S p.1 ∨ S p.2 := by
  simp only [List.countP_pos_iff, mem_terminals]
  grind

theorem State.liveIn_pos {S : Cut} :
    0 < s.liveIn rule G R S ↔ ∃ p ∈ R, s.isLive rule G R p ∧ (S p.1 ∨ S p.2) := by
  simp only [State.liveIn, countP_terminals_pos, List.mem_filter, and_assoc]

theorem State.active_of_live {S : Cut} (mem : p ∈ R) (live : s.isLive rule G R p) (inside : S p.1 ∨ S p.2) :
    s.isActive rule G R S := by
  simp [State.isActive, State.liveIn_pos.2 ⟨p, mem, live, inside⟩]

theorem State.terminal_of_active {S : Cut} (h : s.isActive rule G R S) : ∃ v ∈ terminals R, S v := by
  simp only [State.isActive, decide_eq_true_eq] at h
  rcases h with h | h
  · obtain ⟨p, mem, _, h | h⟩ := State.liveIn_pos.1 h
    · exact ⟨_, fst_terminal mem, h⟩
    · exact ⟨_, snd_terminal mem, h⟩
  · refine Classical.byContradiction fun none => ?_
    rw [State.budget, sum_eq_zero fun v hv => if_neg fun h => none ⟨v, hv, h⟩] at h
    grind

/-- `moats` lists each active moat once. -/
structure State.Lists (rule : Rule) (G : Graph K) (R : List Pair) (s : State K) (moats : List Cut) : Prop where
  distinct : moats.Nodup
  active : ∀ S, S ∈ moats ↔ s.isActive rule G R S ∧ ∃ v, S = s.moat v

theorem State.MayGrow.lists (h : s.MayGrow rule G R moats t) : s.Lists rule G R moats := ⟨h.distinct, h.active⟩

/-- Of the growing moats, only its own holds a vertex. -/
theorem State.Lists.sum_at (h : s.Lists rule G R moats) (f : Cut → K) (v : Vertex) :
    sum moats (fun S => if S v then f S else 0) = if s.isActive rule G R (s.moat v) then f (s.moat v) else 0 := by
  have own : ∀ S ∈ moats, S v → S = s.moat v := fun S mem inside => by
    obtain ⟨_, u, rfl⟩ := (h.active S).1 mem
    exact (State.moat_iff.1 inside).component_eq
  split
  next active =>
    rw [sum_single h.distinct ((h.active _).2 ⟨active, v, rfl⟩) fun S mem ne => if_neg (ne <| own S mem ·)]
    exact if_pos (component_self ..)
  next idle => exact sum_eq_zero fun S mem => if_neg fun inside => idle (own S mem inside ▸ ((h.active S).1 mem).1)

/-- The rate at which the moat of a vertex grows. -/
noncomputable def State.rate (rule : Rule) (G : Graph K) (R : List Pair) (s : State K) (v : Vertex) : K :=
  if s.isActive rule G R (s.moat v) then s.speed rule G R (s.moat v) else 0

theorem State.Lists.weight_grow (h : s.Lists rule G R moats) (P : Cut → Bool) (v : Vertex) :
    weight (s.grow rule G R moats t).dual (fun S => P S && S v) =
      weight s.dual (fun S => P S && S v) + if P (s.moat v) then t * s.rate rule G R v else 0 := by
  have : weight (moats.map fun S => (S, t * s.speed rule G R S)) (fun S => P S && S v) =
      sum moats fun S => if S v then if P S then t * s.speed rule G R S else 0 else 0 :=
    (sum_map ..).trans (sum_congr (by grind))
  rw [State.grow, weight_append, this, h.sum_at, State.rate]
  split <;> split <;> arith

theorem State.Lists.radius_grow (h : s.Lists rule G R moats) (v : Vertex) :
    (s.grow rule G R moats t).radius v = s.radius v + t * s.rate rule G R v := by
  simpa [State.radius] using h.weight_grow (t := t) (fun _ => true) v

theorem State.Lists.between_grow (h : s.Lists rule G R moats) (inside : Connected s.forest u v) :
    between (s.grow rule G R moats t).dual u v = between s.dual u v := by
  rw [between, State.grow, weight_append, weight_eq_zero, zero_add, between]
  simp only [List.forall_mem_map]
  intro S mem
  obtain ⟨_, w, rfl⟩ := (h.active S).1 mem
  simp [separates, State.moat_eq, inside.same_side w]

/-- Each raised cut lies within one moat. -/
def State.Nested (s : State K) : Prop := ∀ c ∈ s.dual, ∀ u v, c.1 u → c.1 v → Connected s.forest u v

theorem State.Nested.grow (nested : s.Nested) (h : s.Lists rule G R moats) : (s.grow rule G R moats t).Nested := by
  refine List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun S mem u v hu hv => ?_, nested⟩
  obtain ⟨_, w, rfl⟩ := (h.active S).1 mem
  exact (State.moat_iff.1 hu).symm.trans (State.moat_iff.1 hv)

theorem State.Nested.between_eq (nested : s.Nested) (apart : ¬Connected s.forest u v) :
    between s.dual u v = s.radius u + s.radius v := by
  simp only [between, State.radius, weight, ← sum_add]
  exact sum_congr fun c hc => by have := nested c hc u v; grind only [separates]

structure State.Sound (G : Graph K) (s : State K) : Prop where
  packs : Packs G s.dual
  nested : s.Nested
  bought : s.forest ⊆ G
  tight : ∀ e ∈ s.forest, load s.dual e = e.cost
  time_nonneg : 0 ≤ s.time

theorem Reachable.sound (h : Reachable rule G R s) (costs : NonnegCosts G) : s.Sound G := by
  induction h with
  | start => exact ⟨⟨by simp, costs⟩, by simp [State.Nested], by simp, by simp, le_refl _⟩
  | buy _ mem tight _ ih =>
    exact ⟨ih.packs, fun c hc u v hu hv => (ih.nested c hc u v hu hv).mono (by simp),
      List.cons_subset.2 ⟨mem, ih.bought⟩, List.forall_mem_cons.2 ⟨tight, ih.tight⟩, ih.time_nonneg⟩
  | @grow s moats t _ may ih =>
    have raised : Nonneg (moats.map fun S => (S, t * s.speed rule G R S)) :=
      List.forall_mem_map.2 fun S mem => le_of_lt (mul_pos may.positive (may.speeds S mem))
    refine ⟨⟨List.forall_mem_append.2 ⟨raised, ih.packs.1⟩, may.edges⟩, ih.nested.grow may.lists, ih.bought,
      fun e he => (may.lists.between_grow (.edge he)).trans (ih.tight e he), show 0 ≤ s.time + t from ?_⟩
    have := ih.time_nonneg
    have := may.positive
    arith

theorem State.MayGrow.total_le (may : s.MayGrow rule G R moats t) :
    total s.dual ≤ total (s.grow rule G R moats t).dual := by
  have := sum_nonneg fun S mem => le_of_lt (mul_pos may.positive (may.speeds S mem))
  simp only [total, State.grow, sum_append, sum_map]
  arith

theorem Reachable.acyclic (h : Reachable rule G R s) : Acyclic s.forest := by
  induction h with
  | start => trivial
  | buy _ _ _ apart ih => exact ⟨apart, ih⟩
  | grow _ _ ih => exact ih

theorem State.Sound.radius_nonneg (h : s.Sound G) (v : Vertex) : 0 ≤ s.radius v := h.packs.nonneg.weight_nonneg

theorem State.Sound.radii_le_walk (h : s.Sound G) (apart : ¬Connected s.forest u v) {x : K} (walk : Walk G u v x) :
    s.radius u + s.radius v ≤ x :=
  h.nested.between_eq apart ▸ h.packs.le_walk walk

theorem State.isLive_iff : s.isLive rule G R p ↔
    match rule.deathTime G R p with | some death => s.time < death | none => ¬Connected s.forest p.1 p.2 := by
  unfold State.isLive
  cases rule.deathTime G R p <;> simp [State.moat]

theorem State.live_before_grow (positive : 0 < t) (live : (s.grow rule G R moats t).isLive rule G R p) :
    s.isLive rule G R p := by
  rw [State.isLive_iff] at *
  split at live
  · have : s.time + t < _ := live
    arith
  · exact live

/-- What the pair `p` has paid, if each of its live terminals pays the `part` of its moat's growth. -/
def State.charge (s : State K) (part : (Pair → Bool) → Cut → Rat) (p : Pair) : K :=
  sum s.paid fun c => c.2.1 * (held c.2.2 c.1 p : Nat) * ofRat (part c.2.2 c.1)

theorem State.Lists.charge_grow (h : s.Lists rule G R moats) (part : (Pair → Bool) → Cut → Rat) (mem : p ∈ R) :
    (s.grow rule G R moats t).charge part p = s.charge part p + if s.isLive rule G R p then
      sum [p.1, p.2] fun v => t * s.speed rule G R (s.moat v) * ofRat (part (s.isLive rule G R) (s.moat v)) else 0 := by
  simp only [State.charge, State.grow, sum_append, sum_map, sum_filter, held]
  rw [Lean.Grind.Semiring.add_comm]
  congr 1
  split
  case isFalse => simp
  rename_i live
  let each (S : Cut) := t * s.speed rule G R S * ofRat (part (s.isLive rule G R) S)
  have at_ {v} (inside : s.moat v p.1 ∨ s.moat v p.2) :=
    (h.sum_at each v).trans (if_pos (State.active_of_live mem live inside))
  show _ = each _ + (each _ + 0)
  rw [add_zero, ← at_ (.inl (s.moat_self _)), ← at_ (.inr (s.moat_self _)), ← sum_add]
  refine sum_congr fun S _ => ?_
  have paid (inside : S p.1 ∨ S p.2) := State.liveIn_pos.2 ⟨p, mem, live, inside⟩
  by_cases a : S p.1 <;> by_cases b : S p.2 <;> simp [a, b, paid, each, -Nat.reduceAdd, cast_add]
  arith

end Moatcheck
