import Moatcheck.Cuts.Duals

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
    0 < s.liveIn rule G R S ↔ ∃ p ∈ R, s.isLive rule G p ∧ (S p.1 ∨ S p.2) := by
  simp only [State.liveIn, countP_terminals_pos, List.mem_filter, and_assoc]

theorem State.active_of_live {S : Cut} (mem : p ∈ R) (live : s.isLive rule G p) (inside : S p.1 ∨ S p.2) :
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

theorem State.Lists.weight_grow (h : s.Lists rule G R moats) (P : Cut → Bool) (v : Vertex) :
    weight (s.grow rule G R moats t).dual (fun S => P S && S v) =
      weight s.dual (fun S => P S && S v) + if s.isActive rule G R (s.moat v) ∧ P (s.moat v) then t else 0 := by
  have : weight (moats.map (·, t)) (fun S => P S && S v) = sum moats fun S => if S v then if P S then t else 0 else 0 :=
    (sum_map ..).trans (sum_congr (by grind))
  rw [State.grow, weight_append, this, h.sum_at]
  grind

theorem State.Lists.radius_grow (h : s.Lists rule G R moats) (v : Vertex) :
    (s.grow rule G R moats t).radius v = s.radius v + if s.isActive rule G R (s.moat v) then t else 0 := by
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
  radius_le : ∀ v, s.radius v ≤ s.time

theorem Reachable.sound (h : Reachable rule G R s) (costs : NonnegCosts G) : s.Sound G := by
  induction h with
  | start => exact ⟨⟨by simp, costs⟩, by simp [State.Nested], by simp, by simp, fun _ => le_refl _⟩
  | buy _ mem tight _ ih =>
    exact ⟨ih.packs, fun c hc u v hu hv => (ih.nested c hc u v hu hv).mono (by simp),
      List.cons_subset.2 ⟨mem, ih.bought⟩, List.forall_mem_cons.2 ⟨tight, ih.tight⟩, ih.radius_le⟩
  | @grow s moats t _ may ih =>
    refine ⟨⟨List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun _ _ => le_of_lt may.positive, ih.packs.1⟩, may.edges⟩,
      ih.nested.grow may.lists, ih.bought, fun e he => ?_, fun v => ?_⟩
    · exact (may.lists.between_grow (.edge he)).trans (ih.tight e he)
    · have := ih.radius_le v
      have := may.positive
      rw [may.lists.radius_grow]
      show _ ≤ s.time + t
      grind only

theorem State.Sound.radius_nonneg (h : s.Sound G) (v : Vertex) : 0 ≤ s.radius v := h.packs.nonneg.weight_nonneg

theorem State.Sound.time_nonneg (h : s.Sound G) : 0 ≤ s.time := le_trans (h.radius_nonneg 0) (h.radius_le 0)

theorem State.Sound.radii_le_walk (h : s.Sound G) (apart : ¬Connected s.forest u v) {x : K} (walk : Walk G u v x) :
    s.radius u + s.radius v ≤ x :=
  h.nested.between_eq apart ▸ h.packs.le_walk walk

theorem State.live_before_grow (positive : 0 < t) (live : (s.grow rule G R moats t).isLive rule G p) :
    s.isLive rule G p := by
  unfold State.isLive at *
  split at live
  · simp only [State.grow, decide_eq_true_eq] at live ⊢
    grind only
  · exact live

theorem State.live_before_buy {e : Edge K} (live : State.isLive rule G { s with forest := e :: s.forest } p) :
    s.isLive rule G p := by
  unfold State.isLive at *
  split at live
  · exact live
  · simp only [Bool.not_eq_true', ← Bool.not_eq_true, State.moat_iff] at *
    exact fun h => live (h.mono (by simp))

/-- The terminals of a live pair have grown all the time. -/
theorem Reachable.live_radius (h : Reachable rule G R s) (mem : p ∈ R) (live : s.isLive rule G p) :
    s.radius p.1 = s.time ∧ s.radius p.2 = s.time := by
  induction h with
  | start => exact ⟨rfl, rfl⟩
  | buy _ _ _ _ ih => exact ih (State.live_before_buy live)
  | grow _ may ih =>
    have before := State.live_before_grow may.positive live
    rw [may.lists.radius_grow, may.lists.radius_grow, (ih before).1, (ih before).2,
      if_pos (State.active_of_live mem before (.inl (State.moat_self ..))),
      if_pos (State.active_of_live mem before (.inr (State.moat_self ..)))]
    exact ⟨rfl, rfl⟩

/-- No run goes on beyond this time. -/
def Rule.horizon (rule : Rule) (G : Graph K) : K := ofRat (rule.lambda.getD 1) * cost G

theorem Reachable.time_le (h : Reachable rule G R s) (valid : IsInstance G R) (sane : 0 ≤ rule.lambda.getD 1) :
    s.time ≤ rule.horizon G := by
  induction h with
  | start => exact mul_nonneg (ofRat_nonneg sane) (sum_nonneg valid.1)
  | buy _ _ _ _ ih => exact ih
  | @grow s moats t before may _ =>
    obtain ⟨p, mem, live⟩ := List.any_eq_true.1 may.unfinished
    have short := valid.distance_le_cost mem
    cases kind : rule.lambda with
    | some lambda =>
      rw [Rule.horizon]
      rw [kind] at sane ⊢
      exact le_trans (may.deaths lambda kind p mem live) (mul_le_mul_left short (ofRat_nonneg sane))
    | none =>
      have after := before.grow may
      have still : (s.grow rule G R moats t).isLive rule G p := by rw [State.isLive, kind] at live ⊢; exact live
      have apart : ¬Connected s.forest p.1 p.2 := by simpa [State.isLive, kind, State.moat] using live
      have := (after.sound valid.1).radii_le_walk apart (valid.shortest mem).1
      have := (after.sound valid.1).time_nonneg
      have := after.live_radius mem still
      simp only [Rule.horizon, kind, Option.getD_none, ofRat_one, one_mul]
      grind only

end Moatcheck
