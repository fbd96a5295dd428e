import Moatcheck.Moats.Invariants
import Moatcheck.Moats.Coupling

/-! Lemma 1 of the manual: moats grow alike on a graph and on the distances between its terminals. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {rule : Rule} {G : Graph K} {R : List Pair} {s : State K}
  {u v : Vertex} {cap : K} {d : Nat → Nat → K} {place : Nat → Vertex} {law : Law K}

/-- The terminal `u` reached `v` along bought edges, and since then the two have grown alike. -/
def State.Owns (s : State K) (u v : Vertex) : Prop := ∃ x, Walk s.forest u v x ∧ x + s.radius v ≤ s.radius u

def State.Owned (s : State K) (R : List Pair) : Prop := ∀ v, s.radius v = 0 ∨ ∃ u ∈ terminals R, s.Owns u v

/-- Along a bought edge the owner stays, or changes to a terminal that the old one touches. -/
theorem State.Owned.spread (owned : s.Owned R) (sound : s.Sound G) {A : Vertex → Prop}
    (closed : ∀ a b x, A a → b ∈ terminals R → Walk s.forest a b x → x ≤ s.radius a + s.radius b → A b)
    (start : A u) (joined : Connected s.forest u v) : ∃ a, A a ∧ s.Owns a v := by
  have across {v w c} (edge : Walk s.forest v w c) (tight : c ≤ s.radius v + s.radius w) :
      (∃ a, A a ∧ s.Owns a v) → ∃ a, A a ∧ s.Owns a w := by
    rintro ⟨a, ha, x, walk, le⟩
    rcases owned w with zero | ⟨b, hb, owns⟩
    · exact ⟨a, ha, _, walk.trans edge, by arith⟩
    · have ⟨z, back, le'⟩ := owns
      exact ⟨b, closed a b _ ha hb ((walk.trans edge).trans back.symm) (by arith), owns⟩
  refine (joined.invariant (fun v => ∃ a, A a ∧ s.Owns a v) fun e he => propext ?_).mp ⟨u, start, 0, .nil u, by simp⟩
  have tight : e.cost ≤ s.radius e.u + s.radius e.v := by
    simp only [← sound.tight e he, load, State.radius, weight, ← sum_add]
    exact sum_le fun c hc => by have := sound.packs.1 c hc; grind only [separates]
  exact ⟨across (.edge he) tight, across (Walk.edge he).symm (by arith)⟩

theorem Reachable.owned (h : Reachable rule G R s) (costs : NonnegCosts G) : s.Owned R := by
  induction h with
  | start => exact fun _ => .inl rfl
  | buy _ _ _ _ ih => exact fun v => (ih v).imp_right fun ⟨u, hu, x, walk, le⟩ => ⟨u, hu, x, walk.mono (by simp), le⟩
  | @grow s moats t before may ih =>
    intro v
    have keeps {u} : s.Owns u v → (s.grow rule G R moats t).Owns u v := fun ⟨x, walk, le⟩ =>
      ⟨x, walk, by
        rw [may.lists.radius_grow, may.lists.radius_grow, State.rate, State.rate,
          State.same_moat (State.moat_iff.2 ⟨x, walk⟩)]; arith⟩
    by_cases active : s.isActive rule G R (s.moat v)
    · obtain ⟨u, hu, inside⟩ := State.terminal_of_active active
      obtain ⟨a, ha, owns⟩ := ih.spread (before.sound costs) (A := (· ∈ terminals R)) (fun _ _ _ _ h _ _ => h) hu
        (State.moat_iff.1 inside).symm
      exact .inr ⟨a, ha, keeps owns⟩
    · rw [may.lists.radius_grow, State.rate, if_neg active, mul_zero, add_zero]
      exact (ih v).imp_right fun ⟨u, hu, owns⟩ => ⟨u, hu, keeps owns⟩

/-- A pair of points, as a pair of the vertices on which they lie. -/
abbrev placed (place : Nat → Vertex) (p : Pair) : Pair := (place p.1, place p.2)

theorem terminals_placed : terminals (R.map (placed place)) = (terminals R).map place := by
  simp [terminals, List.flatMap_map, List.map_flatMap]

def Part.placed (part : Part) (place : Nat → Vertex) : Part :=
  fun live S => part (fun p => live (Moatcheck.placed place p)) fun v => S (place v)

/-- The pairs `R` of points lie on the vertices by `place`. -/
noncomputable def State.view (s : State K) (R : List Pair) (place : Nat → Vertex) : View K :=
  ⟨s.time, fun v => s.radius (place v), fun v => s.saved (place v),
    fun part p => if p ∈ R then s.charge (part.placed place) (placed place p) else 0⟩

noncomputable def State.regime (s : State K) (rule : Rule) (G : Graph K) (R : List Pair) (place : Nat → Vertex) :
    Regime where
  moat u v := s.moat (place u) (place v)
  live p := s.isLive rule G (R.map (placed place)) (placed place p)
  grows v := s.isActive rule G (R.map (placed place)) (s.moat (place v))

/-- A death time below 0 counts as 0. -/
structure Law.Describes (law : Law K) (rule : Rule) (G : Graph K) (R : List Pair) (place : Nat → Vertex) : Prop where
  death : ∀ p ∈ R, law.death p = (rule.deathTime G (R.map (placed place)) (placed place p)).map (greater · 0)
  speed : ∀ live : Nat, law.speed live = rule.speed.at [(live : Rat)]
  budget : law.budget = rule.budget

theorem State.regime_liveAt : (s.regime rule G R place).liveAt R v =
    s.liveIn rule G (R.map (placed place)) (s.moat (place v)) := by
  simp only [State.liveIn, List.filter_map, terminals_placed, List.countP_map]
  rfl

theorem State.view_budget : (s.view R place).budget R ((s.regime rule G R place).moat v) =
    s.budget (R.map (placed place)) (s.moat (place v)) := by
  simp only [State.budget, terminals_placed, sum_map]
  rfl

theorem State.regime_rate (describes : law.Describes rule G R place) :
    ofRat ((s.regime rule G R place).rate law.speed R v) = s.rate rule G (R.map (placed place)) (place v) := by
  simp only [Regime.rate, State.regime_liveAt, State.rate, State.speed, describes.speed, apply_ite ofRat, ofRat_one,
    ofRat_zero]
  split
  next live => rw [if_pos (by simp [State.isActive, live])]
  next => rfl

theorem State.view_grow {moats : List Cut} {t : K} (h : s.Lists rule G (R.map (placed place)) moats)
    (describes : law.Describes rule G R place) :
    (s.grow rule G (R.map (placed place)) moats t).view R place =
      (s.view R place).advance law R (s.regime rule G R place) t := by
  simp only [State.view, View.advance, h.radius_grow, State.regime_rate describes, View.mk.injEq, true_and]
  refine ⟨rfl, funext fun v => ?_, funext fun part => funext fun p => ?_⟩
  · simp only [State.grow, terminals_placed, List.countP_map, Regime.income, ofRat_mul, State.regime_rate describes,
      State.regime_liveAt, describes.budget, apply_ite ofRat, ofRat_neg, ofRat_one, State.rate, State.speed]
    congr 3
    by_cases live : 0 < s.liveIn rule G (R.map (placed place)) (s.moat (place v))
    · simp [State.isActive, live, Lean.Grind.CommSemiring.mul_comm]
    · by_cases active : s.isActive rule G (R.map (placed place)) (s.moat (place v)) <;> simp [live, active]
  split
  case isFalse absent => simp [Regime.payment, absent]
  rename_i mem
  have listed := List.mem_map_of_mem (f := placed place) mem
  rw [h.charge_grow _ listed, Regime.payment]
  by_cases live : s.isLive rule G (R.map (placed place)) (placed place p)
  case neg => simp [live, State.regime]
  rw [if_pos live, if_pos ⟨mem, live⟩]
  simp only [ofRat_add, ofRat_mul, State.regime_rate describes, State.rate, sum_cons, sum_nil]
  rw [if_pos (State.active_of_live listed live (.inl (s.moat_self _))),
    if_pos (State.active_of_live listed live (.inr (s.moat_self _)))]
  simp only [Part.placed, State.regime]
  arith

/-- If a set of points parts a moat, then two points on its two sides touch along bought edges. -/
theorem Reachable.touch_across (h : Reachable rule G (R.map (placed place)) s) (costs : NonnegCosts G) {A : Nat → Prop}
    (hu : u ∈ terminals R) (hv : v ∈ terminals R) (joined : Connected s.forest (place u) (place v)) (inside : A u)
    (outside : ¬A v) : ∃ a ∈ terminals R, ∃ b ∈ terminals R, A a ∧ ¬A b ∧
      ∃ x, Walk s.forest (place a) (place b) x ∧ x ≤ s.radius (place a) + s.radius (place b) := by
  refine Classical.byContradiction fun none => ?_
  have sound := h.sound costs
  obtain ⟨_, ⟨a, ha, rfl, near⟩, x, walk, le⟩ := (h.owned costs).spread sound
    (A := fun w => ∃ a ∈ terminals R, place a = w ∧ A a)
    (by
      rintro _ w x ⟨a, ha, rfl, near⟩ hw walk le
      obtain ⟨b, hb, rfl⟩ := List.mem_map.1 (terminals_placed ▸ hw)
      exact ⟨b, hb, rfl, Classical.byContradiction fun far => none ⟨a, ha, b, hb, near, far, x, walk, le⟩⟩)
    ⟨u, hu, rfl, inside⟩ joined
  have := sound.radius_nonneg (place v)
  exact none ⟨a, ha, v, hv, near, outside, x, walk, by arith⟩

variable (valid : IsInstance G (R.map (placed place))) (capped : Capped G cap d)
include valid capped

theorem Reachable.linked (h : Reachable rule G (R.map (placed place)) s) (hu : u ∈ terminals R)
    (hv : v ∈ terminals R) (joined : Connected s.forest (place u) (place v)) :
    Linked (fun a b => d (place a) (place b)) R (s.view R place).radius u v :=
  Classical.byContradiction fun apart =>
    have ⟨_, ha, _, hb, near, far, _, walk, le⟩ := h.touch_across valid.1
      (A := Linked (fun a b => d (place a) (place b)) R (s.view R place).radius u) hu hv joined (.refl u) apart
    far (near.trans (.touch ha hb (le_trans (capped.le_walk (walk.mono (h.sound valid.1).bought)) le)))

theorem Capped.pair_distance (far : cost G < cap) {p : Pair} (mem : p ∈ R) :
    d (place p.1) (place p.2) = distance G (placed place p) :=
  have mem := List.mem_map_of_mem (f := placed place) mem
  capped.eq_distance valid mem (Std.lt_of_le_of_lt (valid.distance_le_cost mem) far)

variable (describes : law.Describes rule G R place) (h : Reachable rule G (R.map (placed place)) s)
include describes h

theorem Reachable.over {p : Pair} (mem : p ∈ R)
    (dead : s.isLive rule G (R.map (placed place)) (placed place p) = false) :
    (s.view R place).Over law (fun a b => d (place a) (place b)) R p := by
  have dead := mt State.isLive_iff.2 (Bool.eq_false_iff.1 dead)
  have := (h.sound valid.1).time_nonneg
  rw [View.Over, describes.death p mem]
  split at dead <;> rename_i kind <;> rw [kind]
  · show greater _ 0 ≤ s.time
    unfold greater
    arith
  · exact h.linked valid capped (fst_terminal mem) (snd_terminal mem) (Classical.not_not.1 dead)

theorem Reachable.phase {moats : List Cut} {t : K} (may : s.MayGrow rule G (R.map (placed place)) moats t)
    (small : 2 * total (s.grow rule G (R.map (placed place)) moats t).dual ≤ cap) :
    Phase law (fun a b => d (place a) (place b)) R (s.view R place) (s.regime rule G R place) t where
  positive := may.positive
  speeds u _ live := by
    rw [State.regime_liveAt] at live ⊢
    have := may.speeds _ ((may.active _).2 ⟨by simp [State.isActive, live], place u, rfl⟩)
    rw [State.speed, if_pos live, ← describes.speed, ← ofRat_zero] at this
    exact Rat.not_le.1 fun le => Std.not_le.2 this (ofRat_le le)
  self _ := component_self ..
  classes u v same := funext fun w => congrFun (State.same_moat same) (place w)
  linked u hu v hv same := h.linked valid capped hu hv (State.moat_iff.1 same)
  apart u _ v _ apart := by
    have sound := (h.grow may).sound valid.1
    rw [← State.view_grow may.lists describes]
    rcases capped.attained (place u) (place v) with _ | walk
    · have := sound.packs.nonneg.weight_le_total (P := (· (place u)))
      have := sound.packs.nonneg.weight_le_total (P := (· (place v)))
      simp only [State.view, State.radius]
      arith
    · exact sound.radii_le_walk (fun inside => Bool.eq_false_iff.1 apart (State.moat_iff.2 inside)) walk
  unfinished := by simpa only [List.any_map, List.any_eq_true] using! may.unfinished
  lives p mem live := by
    have before := may.deaths _ (List.mem_map_of_mem mem) live
    have live := State.isLive_iff.1 live
    rw [describes.death p mem]
    split at live <;> rename_i kind <;> rw [kind]
    · have := before _ kind
      show s.time + t ≤ greater _ 0
      unfold greater
      arith
    · exact Bool.eq_false_iff.2 fun same => live (State.moat_iff.1 same)
  dead p mem := h.over valid capped describes mem
  grows u _ := by
    rw [State.regime_liveAt, State.view_budget]
    simp [State.regime, State.isActive]
  spends u _ grows := by
    rw [State.regime_liveAt, State.view_budget]
    exact may.budgets _ ((may.active _).2 ⟨grows, _, rfl⟩)

theorem Reachable.leads (small : 2 * total s.dual ≤ cap) :
    Leads law (fun a b => d (place a) (place b)) R .start (s.view R place) := by
  induction h with
  | start => simpa [State.view, View.start, State.radius, State.charge] using Leads.refl (law := law) (R := R) .start
  | buy _ _ _ _ ih => exact ih small
  | @grow s moats t before may ih =>
    have := may.total_le
    rw [State.view_grow may.lists describes]
    exact (ih (by arith)).snoc (before.phase valid capped describes may small)

end Moatcheck
