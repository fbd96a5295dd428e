import Moatcheck.Moats.Existence

/-!
Lemma 7 of the manual. Take a finished run on a graph. Whenever two moats of its terminals touch, some two of their
points are joined by a shortest path in that run's forest. So a run on the distances alone can take only such meetings,
and these cost at least the pruned forest.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K] {rule : Rule} {G F : Graph K} {R : List Pair} {s : State K} {u v : Nat} {cap : K}
  {d : Nat → Nat → K} {place : Nat → Vertex} {law : Law K} {p : Pair} {r : Nat → K}

/-- The rule has death times or budgets, so tight edges go before them. -/
abbrev Rule.EdgesFirst (rule : Rule) : Prop := rule.death.isSome ∨ rule.budget ≠ 0

theorem Linked.same_side {S : Cut} (link : Linked d R r u v) (symm : ∀ a b, d a b = d b a)
    (apart : ∀ a ∈ terminals R, ∀ b ∈ terminals R, S a → S b = false → r a + r b < d a b) : S u = S v := by
  induction link with
  | refl => rfl
  | symm _ ih => exact ih.symm
  | trans _ _ first second => exact first.trans second
  | @touch a b ha hb near =>
    have := apart a ha b hb
    have := apart b hb a ha
    have := symm a b
    exact Bool.eq_iff_iff.2 (by arith)

/-- No tight edge leaves the moat of a terminal, so it touches no other. -/
theorem State.Settled.apart (settled : s.Settled rule G R) (first : rule.EdgesFirst) (sound : s.Sound G)
    (capped : Capped G cap d) (small : 2 * total s.dual < cap) (mem : u ∈ terminals R)
    (apart : ¬Connected s.forest u v) : s.radius u + s.radius v < d u v := by
  rw [← sound.nested.between_eq apart]
  rcases capped.attained u v with far | walk
  · have : between s.dual u v ≤ _ := sound.packs.nonneg.weight_le_total
    have : 0 ≤ total s.dual := sum_nonneg sound.packs.1
    arith
  · refine Std.not_le.1 fun short => ?_
    obtain ⟨e, he, crosses, tight⟩ := sound.packs.tight_crossing (S := s.moat u) walk short
      (by simpa [separates, State.moat, Connected.refl])
    exact settled first u mem e he crosses tight

theorem State.isLive_of_apart (late : ¬rule.EdgesFirst) (apart : ¬Connected s.forest p.1 p.2) :
    s.isLive rule G R p := by
  have : rule.death = none := Option.not_isSome_iff_eq_none.1 fun some => late (.inl some)
  simpa [State.isLive_iff, Rule.deathTime, this]

/-- Two points on the two sides of `X` touch along the edges `F`. -/
def TouchAcross (F : Graph K) (R : List Pair) (place : Nat → Vertex) (r : Nat → K) (X : Cut) : Prop :=
  ∃ a ∈ terminals R, ∃ b ∈ terminals R, X a ∧ ¬X b ∧ ∃ x, Walk F (place a) (place b) x ∧ x ≤ r a + r b

/-- With the radii `r`, a set of points that must merge with its outside can do so along the edges `F`. Under a rule
with no death times and no budgets, only a set that separates a pair must. -/
def Guides (F : Graph K) (rule : Rule) (d : Nat → Nat → K) (R : List Pair) (place : Nat → Vertex) (r : Nat → K) :=
  ∀ X : Cut, ∀ u ∈ terminals R, ∀ v ∈ terminals R, X u → ¬X v → Linked d R r u v →
    rule.EdgesFirst ∨ (∃ p ∈ R, separates X p ∧ (u = p.1 ∨ u = p.2)) → TouchAcross F R place r X

theorem Guides.of_agree {a b : View K} (h : Guides F rule d R place b.radius) (same : Agree R a b) :
    Guides F rule d R place a.radius := fun X u hu v hv inside outside link must =>
  have ⟨a, ha, b, hb, rest⟩ := h X u hu v hv inside outside (same.linked link) must
  ⟨a, ha, b, hb, by rwa [same.radius a ha, same.radius b hb]⟩

/-- A state guides all larger radii at which the moats that must merge still touch no other. -/
theorem Reachable.guides (h : Reachable rule G (R.map (placed place)) s) (costs : NonnegCosts G) (sub : s.forest ⊆ F)
    (symm : ∀ a b, d a b = d b a) (larger : ∀ a ∈ terminals R, s.radius (place a) ≤ r a)
    (apart : ∀ a ∈ terminals R, ∀ b ∈ terminals R, ¬Connected s.forest (place a) (place b) →
      rule.EdgesFirst ∨ 0 < s.liveIn rule G (R.map (placed place)) (s.moat (place a)) → r a + r b < d a b) :
    Guides F rule d R place r := by
  intro X u hu v hv inside outside link must
  have across {u v} hu hv joined (inside : X u) (outside : ¬X v) : TouchAcross F R place r X :=
    have ⟨a, ha, b, hb, near, far, x, walk, le⟩ := h.touch_across (A := (X ·)) costs hu hv joined inside outside
    ⟨a, ha, b, hb, near, far, x, walk.mono sub, by have := larger a ha; have := larger b hb; arith⟩
  have of_closed (closed : rule.EdgesFirst ∨ 0 < s.liveIn rule G (R.map (placed place)) (s.moat (place u))) := by
    refine across hu hv (State.moat_iff.1 (Eq.trans (Eq.symm ?_) (s.moat_self (place u)))) inside outside
    refine link.same_side (S := fun w => s.moat (place u) (place w)) symm fun a ha b hb near far => ?_
    rw [State.same_moat near] at far closed
    exact apart a ha b hb (fun joined => Bool.eq_false_iff.1 far (State.moat_iff.2 joined)) closed
  by_cases first : rule.EdgesFirst
  · exact of_closed (.inl first)
  obtain ⟨p, mem, sep, own⟩ := must.resolve_left first
  by_cases joined : Connected s.forest (place p.1) (place p.2)
  · rcases own with rfl | rfl
    · exact across hu (snd_terminal mem) joined inside (by simpa [separates, inside] using sep)
    · exact across hu (fst_terminal mem) joined.symm inside (by simpa [separates, inside] using sep)
  · refine of_closed (.inr (State.liveIn_pos.2 ⟨_, List.mem_map_of_mem mem, State.isLive_of_apart first joined, ?_⟩))
    rcases own with rfl | rfl <;> simp [Connected.refl]

section
variable (valid : IsInstance G (R.map (placed place))) (capped : Capped G cap d)
include valid capped

theorem IsOutcome.guides (h : IsOutcome rule G (R.map (placed place)) s) (small : 2 * total s.dual < cap) :
    Guides s.forest rule (fun a b => d (place a) (place b)) R place (s.view R place).radius := by
  refine h.1.guides valid.1 (fun _ h => h) (fun _ _ => capped.metric.symm ..) (fun _ _ => le_refl _)
    fun a ha b _ apart closed => ?_
  refine h.2.1.apart (closed.resolve_right fun live => ?_) (h.1.sound valid.1) capped small
    (terminals_placed ▸ List.mem_map_of_mem ha) apart
  obtain ⟨p, mem, live, _⟩ := State.liveIn_pos.1 live
  simp [h.2.2 p mem] at live

/-- At the end of a run, a pair whose points are linked is joined. -/
theorem IsOutcome.joined (h : IsOutcome rule G (R.map (placed place)) s) (small : 2 * total s.dual < cap) (mem : p ∈ R)
    (link : Linked (fun a b => d (place a) (place b)) R (s.view R place).radius p.1 p.2) :
    Connected s.forest (place p.1) (place p.2) := Classical.byContradiction fun apart => by
  have far : ¬s.moat (place p.1) (place p.2) := mt State.moat_iff.1 apart
  obtain ⟨a, _, b, _, near, outside, x, walk, _⟩ := h.guides valid capped small (fun w => s.moat (place p.1) (place w))
    _ (fst_terminal mem) _ (snd_terminal mem) (s.moat_self _) far link
    (.inr ⟨p, mem, by simp only [separates, s.moat_self, Bool.eq_false_iff.2 far]; rfl, .inl rfl⟩)
  exact outside (State.moat_iff.2 ((State.moat_iff.1 near).trans ⟨x, walk⟩))

variable (describes : law.Describes rule G R place)
include describes

/-- Before the end of a phase, two moats touch only if they did at its start and neither grows. -/
theorem Reachable.guides_during (h : Reachable rule G (R.map (placed place)) s) {moats : List Cut} {t t' : K}
    (may : s.MayGrow rule G (R.map (placed place)) moats t) (sub : s.forest ⊆ F)
    (small : 2 * total (s.grow rule G (R.map (placed place)) moats t).dual < cap) (nonneg : 0 ≤ t') (lt : t' < t) :
    Guides F rule (fun a b => d (place a) (place b)) R place
      ((s.view R place).advance law R (s.regime rule G R place) t').radius := by
  have phase := h.phase valid capped describes may (le_of_lt small)
  refine h.guides valid.1 sub (fun _ _ => capped.metric.symm ..) (fun a ha => ?_) fun a ha b hb apart closed => ?_
  · have := mul_nonneg nonneg (phase.rate_nonneg ha)
    simp only [View.advance, State.view]
    arith
  have atEnd := phase.apart a ha b hb (Bool.eq_false_iff.2 (mt State.moat_iff.1 apart))
  have atStart first := may.settled.apart first (h.sound valid.1) capped
    (Std.lt_of_le_of_lt (mul_le_mul_left may.total_le (by arith)) small)
    (terminals_placed ▸ List.mem_map_of_mem ha) apart
  have grows live :=
    phase.rate_pos ha ((phase.grows a ha).2 (.inl (Nat.lt_of_lt_of_eq live (State.regime_liveAt (s := s)).symm)))
  have := phase.rate_nonneg ha
  have := phase.rate_nonneg hb
  simp only [View.advance, State.view] at atEnd ⊢
  generalize (ofRat (Regime.rate _ law.speed R a) : K) = x at *
  generalize (ofRat (Regime.rate _ law.speed R b) : K) = y at *
  by_cases closing : 0 < x + y
  · have := mul_pos (a := t - t') (by arith) closing
    arith
  · have := atStart (closed.resolve_right fun live => by have := grows live; arith)
    rwa [show x = 0 by arith, show y = 0 by arith, mul_zero, add_zero, add_zero]

theorem Reachable.guides_earlier (h : Reachable rule G (R.map (placed place)) s) (sub : s.forest ⊆ F)
    (small : 2 * total s.dual < cap) {a : View K} (begun : Leads law (fun a b => d (place a) (place b)) R .start a)
    (earlier : a.time < s.time) : Guides F rule (fun a b => d (place a) (place b)) R place a.radius := by
  induction h with
  | start => exact absurd begun.time_le.1 (Std.not_le.2 earlier)
  | buy _ _ _ _ ih => exact ih (List.cons_subset.1 sub).2 small earlier
  | @grow s moats t before may ih =>
    have := may.total_le
    by_cases old : a.time < s.time
    · exact ih sub (by arith) old
    have earlier : a.time < s.time + t := earlier
    refine (before.guides_during valid capped describes may sub small (t' := a.time - s.time) (by arith)
      (by arith)).of_agree (begun.agree ?_ (show a.time = s.time + _ by arith))
    exact (before.leads valid capped describes (by arith)).within
      (before.phase valid capped describes may (le_of_lt small)) (by arith) (by arith)

theorem IsOutcome.ends_on (h : IsOutcome rule G (R.map (placed place)) s) (small : 2 * total s.dual < cap) :
    Leads law (fun a b => d (place a) (place b)) R .start (s.view R place) ∧
      ∀ p ∈ R, (s.view R place).Over law (fun a b => d (place a) (place b)) R p :=
  ⟨h.1.leads valid capped describes (le_of_lt small),
    fun _ mem => h.1.over valid capped describes mem (h.2.2 _ (List.mem_map_of_mem mem))⟩

/-- The forest of a finished run guides every state of every run on the distances. -/
theorem IsOutcome.guides_all (h : IsOutcome rule G (R.map (placed place)) s) (small : 2 * total s.dual < cap)
    {a : View K} (begun : Leads law (fun a b => d (place a) (place b)) R .start a) :
    Guides s.forest rule (fun a b => d (place a) (place b)) R place a.radius := by
  by_cases earlier : a.time < s.time
  · exact h.1.guides_earlier valid capped describes (fun _ h => h) small begun earlier
  have ⟨whole, over⟩ := h.ends_on valid capped describes small
  obtain ⟨c, same, rest⟩ := begun.on_the_way whole over
  exact (h.guides valid capped small).of_agree (rest.time_le.2 (same.time ▸ Std.not_lt.1 earlier) ▸ same)

end

/-- All orders of tied edges join the same pairs. -/
theorem IsOutcome.joins_alike {s' : State K} (valid : IsInstance G R) (h : IsOutcome rule G R s)
    (h' : IsOutcome rule G R s') (mem : p ∈ R) (joined : Connected s.forest p.1 p.2) : Connected s'.forest p.1 p.2 := by
  have : 0 ≤ total s.dual := sum_nonneg (h.1.sound valid.1).packs.1
  have : 0 ≤ total s'.dual := sum_nonneg (h'.1.sound valid.1).packs.1
  obtain ⟨d, capped⟩ := capped_exists (cap := 2 * total s.dual + 2 * total s'.dual + 1) valid.1 (by arith)
  have first := h.ends valid capped (by arith)
  have second := h'.ends valid capped (by arith)
  rw [← placed_id R] at h h' valid
  exact h'.joined valid capped (by arith) mem (linked_at_end first.1 second.1 second.2
    (h.1.linked valid capped (fst_terminal mem) (snd_terminal mem) joined))

/-- A pair at the distance 0 is joined. -/
theorem IsOutcome.distance_pos (valid : IsInstance G R) (h : IsOutcome rule G R s) (mem : p ∈ R)
    (apart : ¬Connected s.forest p.1 p.2) : 0 < distance G p := by
  have sound := h.1.sound valid.1
  have : 0 ≤ total s.dual := sum_nonneg sound.packs.1
  obtain ⟨d, capped⟩ := capped_exists (cap := 2 * total s.dual + 1) valid.1 (by arith)
  have first : rule.EdgesFirst := Classical.byContradiction fun late =>
    Bool.eq_false_iff.1 (h.2.2 p mem) (State.isLive_of_apart late apart)
  have := h.2.1.apart first sound capped (by arith) (fst_terminal mem) apart
  have := capped.le_walk (valid.shortest mem).1
  have := sound.radius_nonneg p.1
  have := sound.radius_nonneg p.2
  arith

/-- Walks among the bought edges that join each pair are, in all, as long as the pruned forest. -/
theorem Reachable.pruned_le_walks (h : Reachable rule G (R.map (placed place)) s) (costs : NonnegCosts G) {size : Nat}
    {edges : List Pair} {length : Pair → K}
    (walks : ∀ p ∈ edges, ∃ x, Walk s.forest (place p.1) (place p.2) x ∧ x ≤ length p)
    (joins : ∀ p ∈ R, (labels size edges).get p.1 = (labels size edges).get p.2) :
    Joins s.forest (R.map (placed place)) ∧ cost (s.pruned (R.map (placed place))) ≤ sum edges length := by
  obtain ⟨F, sub, bought, le⟩ :
      ∃ F, F ⊆ s.forest ∧ (∀ p ∈ edges, Connected F (place p.1) (place p.2)) ∧ cost F ≤ sum edges length := by
    clear joins
    induction edges with
    | nil => exact ⟨[], by simp, by simp, le_refl _⟩
    | cons p edges ih =>
      have ⟨⟨x, walk, short⟩, others⟩ := List.forall_mem_cons.1 walks
      obtain ⟨P, subP, joined, rfl⟩ := walk.edges
      obtain ⟨F, sub, bought, le⟩ := ih others
      exact ⟨P ++ F, by simp [subP, sub],
        List.forall_mem_cons.2 ⟨joined.mono (by simp), fun q hq => (bought q hq).mono (by simp)⟩,
        by rw [cost_append, sum_cons]; arith⟩
  have joined : Joins F (R.map (placed place)) := List.forall_mem_map.2 fun p mem =>
    labels_induct (r := fun u v => Connected F (place u) (place v)) ⟨fun _ => .refl _ _, .symm, .trans⟩ bought
      (joins p mem)
  exact ⟨fun p mem => (joined p mem).mono sub,
    le_trans (State.pruned_le h.acyclic.nodup (costs.mono (h.sound costs).bought) sub joined) le⟩

end Moatcheck
