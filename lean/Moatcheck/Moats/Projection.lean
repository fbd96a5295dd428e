import Moatcheck.Moats.Invariants
import Moatcheck.Moats.Coupling

/-! Lemma 1 of the manual: moats grow alike on a graph and on the distances between its terminals. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {rule : Rule} {G : Graph K} {R : List Pair} {s : State K}
  {u v : Vertex} {cap : K} {d : Nat → Nat → K} {place : Nat → Vertex}

/-- The terminal `u` reached `v` along some walk, and since then the two have grown alike. -/
def State.Owns (s : State K) (G : Graph K) (u v : Vertex) : Prop :=
  Connected s.forest u v ∧ ∃ x, Walk G u v x ∧ x + s.radius v ≤ s.radius u

def State.Owned (s : State K) (G : Graph K) (R : List Pair) : Prop :=
  ∀ v, s.radius v = 0 ∨ ∃ u ∈ terminals R, s.Owns G u v

/-- Along a bought edge the owner stays, or changes to a terminal that the old one touches. -/
theorem State.Owned.spread (owned : s.Owned G R) (sound : s.Sound G) {A : Vertex → Prop}
    (closed : ∀ a b x, A a → b ∈ terminals R → Walk G a b x → x ≤ s.radius a + s.radius b → A b)
    (start : A u) (joined : Connected s.forest u v) : ∃ a, A a ∧ s.Owns G a v := by
  have across {v w c} (edge : Walk G v w c) (inside : Connected s.forest v w) (tight : c ≤ s.radius v + s.radius w) :
      (∃ a, A a ∧ s.Owns G a v) → ∃ a, A a ∧ s.Owns G a w := by
    rintro ⟨a, ha, near, x, walk, le⟩
    rcases owned w with zero | ⟨b, hb, owns⟩
    · exact ⟨a, ha, near.trans inside, _, walk.trans edge, by clear closed; grind only⟩
    · have ⟨_, z, back, le'⟩ := owns
      exact ⟨b, closed a b _ ha hb ((walk.trans edge).trans back.symm) (by clear closed; grind only), owns⟩
  refine (joined.invariant (fun v => ∃ a, A a ∧ s.Owns G a v) fun e he => propext ?_).mp
    ⟨u, start, .refl _ _, 0, .nil u, by simp⟩
  have tight : e.cost ≤ s.radius e.u + s.radius e.v := by
    simp only [← sound.tight e he, load, State.radius, weight, ← sum_add]
    exact sum_le fun c hc => by have := sound.packs.1 c hc; clear closed across; grind only [separates]
  have edge := Walk.edge (sound.bought he)
  exact ⟨across edge (.edge he) tight, across edge.symm (Connected.edge he).symm (by clear closed across; grind only)⟩

theorem Reachable.owned (h : Reachable rule G R s) (costs : NonnegCosts G) : s.Owned G R := by
  induction h with
  | start => exact fun _ => .inl rfl
  | buy _ _ _ _ ih => exact fun v => (ih v).imp_right fun ⟨u, hu, near, walk⟩ => ⟨u, hu, near.mono (by simp), walk⟩
  | @grow s moats t before may ih =>
    intro v
    have keeps {u} : s.Owns G u v → (s.grow rule G R moats t).Owns G u v := fun ⟨near, x, walk, le⟩ =>
      ⟨near, x, walk, by rw [may.lists.radius_grow, may.lists.radius_grow, s.moat_eq, near.component_eq]; grind only⟩
    by_cases active : s.isActive rule G R (s.moat v)
    · obtain ⟨u, hu, inside⟩ := State.terminal_of_active active
      obtain ⟨a, ha, owns⟩ := ih.spread (before.sound costs) (A := (· ∈ terminals R)) (fun _ _ _ _ h _ _ => h) hu
        (State.moat_iff.1 inside).symm
      exact .inr ⟨a, ha, keeps owns⟩
    · rw [may.lists.radius_grow, if_neg active, add_zero]
      exact (ih v).imp_right fun ⟨u, hu, owns⟩ => ⟨u, hu, keeps owns⟩

/-- A pair of points, as a pair of the vertices on which they lie. -/
abbrev placed (place : Nat → Vertex) (p : Pair) : Pair := (place p.1, place p.2)

theorem terminals_placed : terminals (R.map (placed place)) = (terminals R).map place := by
  simp [terminals, List.flatMap_map, List.map_flatMap]

def State.view (s : State K) (place : Nat → Vertex) : View K :=
  ⟨s.time, fun v => s.radius (place v), fun v => s.saved (place v), fun p => s.share (placed place p)⟩

noncomputable def State.regime (s : State K) (rule : Rule) (G : Graph K) (R : List Pair) (place : Nat → Vertex) :
    Regime where
  moat u v := s.moat (place u) (place v)
  live p := s.isLive rule G (placed place p)
  grows v := s.isActive rule G (R.map (placed place)) (s.moat (place v))

theorem State.regime_liveAt : (s.regime rule G R place).liveAt R v =
    s.liveIn rule G (R.map (placed place)) (s.moat (place v)) := by
  simp only [State.liveIn, List.filter_map, terminals_placed, List.countP_map]
  rfl

theorem State.view_budget : (s.view place).budget R ((s.regime rule G R place).moat v) =
    s.budget (R.map (placed place)) (s.moat (place v)) := by
  simp only [State.budget, terminals_placed, sum_map]
  rfl

theorem State.view_grow {moats : List Cut} {t : K} (h : s.Lists rule G (R.map (placed place)) moats) :
    (s.grow rule G (R.map (placed place)) moats t).view place =
      (s.view place).advance rule R (s.regime rule G R place) t := by
  simp only [State.view, View.advance, h.radius_grow, Regime.income, State.regime_liveAt]
  simp only [State.grow, terminals_placed, List.countP_map]
  rfl

variable (valid : IsInstance G (R.map (placed place))) (capped : Capped G cap d)
include valid capped

theorem Reachable.linked (h : Reachable rule G (R.map (placed place)) s) (hu : u ∈ terminals R)
    (hv : v ∈ terminals R) (joined : Connected s.forest (place u) (place v)) :
    Linked (fun a b => d (place a) (place b)) R (s.view place).radius u v := by
  have sound := h.sound valid.1
  obtain ⟨_, ⟨a, ha, rfl, link⟩, _, x, walk, le⟩ := (h.owned valid.1).spread sound
    (A := fun w => ∃ a ∈ terminals R, place a = w ∧ Linked (fun a b => d (place a) (place b)) R (s.view place).radius u a)
    (by
      rintro _ w x ⟨a, ha, rfl, link⟩ hw walk le
      obtain ⟨b, hb, rfl⟩ := List.mem_map.1 (terminals_placed ▸ hw)
      exact ⟨b, hb, rfl, link.trans (.touch ha hb (le_trans (capped.le_walk walk) le))⟩)
    ⟨u, hu, rfl, .refl u⟩ joined
  have := capped.le_walk walk
  have := sound.radius_nonneg (place v)
  exact link.trans (.touch ha hv (by simp only [State.view]; grind only))

variable (far : cost G < cap)
include far

theorem Capped.pair_distance {p : Pair} (mem : p ∈ R) : d (place p.1) (place p.2) = distance G (placed place p) :=
  have mem := List.mem_map_of_mem (f := placed place) mem
  capped.eq_distance valid mem (Std.lt_of_le_of_lt (valid.distance_le_cost mem) far)

theorem Reachable.over (h : Reachable rule G (R.map (placed place)) s) {p : Pair} (mem : p ∈ R)
    (dead : s.isLive rule G (placed place p) = false) :
    (s.view place).Over rule (fun a b => d (place a) (place b)) R p := by
  unfold State.isLive at dead
  unfold View.Over
  split at dead <;> simp only [*]
  · rw [capped.pair_distance valid far mem]
    simpa [State.view, Std.not_lt] using dead
  · exact h.linked valid capped (fst_terminal mem) (snd_terminal mem) (by simpa using dead)

theorem Reachable.phase (h : Reachable rule G (R.map (placed place)) s) {moats : List Cut} {t : K}
    (may : s.MayGrow rule G (R.map (placed place)) moats t) (early : 2 * (s.time + t) ≤ cap) :
    Phase rule (fun a b => d (place a) (place b)) R (s.view place) (s.regime rule G R place) t where
  positive := may.positive
  self _ := component_self ..
  classes u v same := funext fun w => congrFun (State.moat_iff.1 same).component_eq (place w)
  linked u hu v hv same := h.linked valid capped hu hv (State.moat_iff.1 same)
  apart u _ v _ apart := by
    have sound := (h.grow may).sound valid.1
    have : (s.grow rule G (R.map (placed place)) moats t).radius (place u) +
        (s.grow rule G (R.map (placed place)) moats t).radius (place v) ≤ d (place u) (place v) := by
      rcases capped.attained (place u) (place v) with _ | walk
      · have : _ ≤ s.time + t := sound.radius_le (place u)
        have : _ ≤ s.time + t := sound.radius_le (place v)
        grind only
      · exact sound.radii_le_walk (fun inside => Bool.eq_false_iff.1 apart (State.moat_iff.2 inside)) walk
    rw [may.lists.radius_grow, may.lists.radius_grow] at this
    simp only [State.view, State.regime]
    grind only
  unfinished := by simpa only [List.any_map, List.any_eq_true] using! may.unfinished
  lives p mem live := by
    split
    next lambda kind =>
      rw [capped.pair_distance valid far mem]
      exact may.deaths lambda kind _ (List.mem_map_of_mem mem) live
    next kind => simpa [State.regime, State.isLive, kind] using live
  dead p mem := h.over valid capped far mem
  grows u _ := by
    rw [State.regime_liveAt, State.view_budget]
    simp [State.regime, State.isActive]
  spends u _ grows := by
    rw [State.regime_liveAt, State.view_budget]
    exact may.budgets _ ((may.active _).2 ⟨grows, _, rfl⟩)

theorem Reachable.leads (h : Reachable rule G (R.map (placed place)) s) (early : 2 * s.time ≤ cap) :
    Leads rule (fun a b => d (place a) (place b)) R .start (s.view place) := by
  induction h with
  | start => exact .refl _
  | buy _ _ _ _ ih => exact ih early
  | @grow s _ t before may ih =>
    have early : 2 * (s.time + t) ≤ cap := early
    have := may.positive
    rw [State.view_grow may.lists]
    exact (ih (by grind only)).snoc (before.phase valid capped far may early)

end Moatcheck
