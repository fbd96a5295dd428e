import Moatcheck.Moats.Shares

/-! Every run of moat growing can be finished, and all outcomes have the same shares. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {rule : Rule} {G : Graph K} {R : List Pair} {s s' : State K}
  {moats : List Cut} {t : K}

theorem placed_id (R : List Pair) : R.map (placed id) = R := List.map_id' R

theorem State.lists_exist (rule : Rule) (G : Graph K) (R : List Pair) (s : State K) :
    ∃ moats, s.Lists rule G R moats := by
  obtain ⟨moats, distinct, same⟩ := exists_nodup (((terminals R).map s.moat).filter (s.isActive rule G R))
  refine ⟨moats, distinct, fun S => ?_⟩
  rw [same, List.mem_filter, List.mem_map]
  refine ⟨fun ⟨⟨v, _, eq⟩, active⟩ => ⟨active, v, eq.symm⟩, ?_⟩
  rintro ⟨active, v, rfl⟩
  obtain ⟨u, hu, inside⟩ := State.terminal_of_active active
  exact ⟨⟨u, hu, (State.moat_iff.1 inside).component_eq.symm⟩, active⟩

/-- A moat that grows on its budget spends it. One that does not grow keeps what it has. -/
theorem State.budget_grow {v : Vertex} (mem : v ∈ terminals R) (dead : s.liveIn rule G R (s.moat v) = 0) :
    (s.grow rule G R moats t).budget R (s.moat v) =
      s.budget R (s.moat v) + t * if s.isActive rule G R (s.moat v) then -1 else 0 := by
  have parts := sum_count (l := terminals R) (s.moat v)
    (t * (if s.isActive rule G R (s.moat v) then -1 else 0) / (terminals R).countP (s.moat v))
  have : (0 : K) < (terminals R).countP (s.moat v) := cast_pos (List.countP_pos_iff.2 ⟨v, mem, s.moat_self v⟩)
  have cancel (x : K) : ((terminals R).countP (s.moat v) : K) * (x / (terminals R).countP (s.moat v)) = x := by arith
  rw [← cancel (t * _), ← parts, State.budget, State.budget, ← sum_add]
  refine sum_congr fun u _ => ?_
  split
  next inside => simp [State.grow, ← State.same_moat inside, dead]
  next => simp

theorem State.active_before_grow {v : Vertex} (mem : v ∈ terminals R) (positive : 0 < t)
    (h : (s.grow rule G R moats t).isActive rule G R (s.moat v)) :
    0 < s.liveIn rule G R (s.moat v) ∨ (s.isActive rule G R (s.moat v) ∧ t < s.budget R (s.moat v)) := by
  rcases Nat.eq_zero_or_pos (s.liveIn rule G R (s.moat v)) with dead | live
  · simp only [State.isActive, decide_eq_true_eq] at h
    rcases h with live | budget
    · obtain ⟨p, hp, live, inside⟩ := State.liveIn_pos.1 live
      exact .inl (State.liveIn_pos.2 ⟨p, hp, State.live_before_grow positive live, inside⟩)
    · rw [State.budget_grow mem dead] at budget
      split at budget <;> grind only [State.isActive]
  · exact .inl live

/-- The rate at which an edge between two moats fills. -/
noncomputable def State.edgeRate (rule : Rule) (G : Graph K) (R : List Pair) (s : State K) (e : Edge K) : K :=
  s.rate rule G R e.u + s.rate rule G R e.v

theorem State.Lists.load_grow (h : s.Lists rule G R moats) (nested : s.Nested) {e : Edge K}
    (apart : ¬Connected s.forest e.u e.v) :
    load (s.grow rule G R moats t).dual e = load s.dual e + t * s.edgeRate rule G R e := by
  rw [load_eq, load_eq, (nested.grow h).between_eq apart, nested.between_eq apart, h.radius_grow, h.radius_grow,
    State.edgeRate]
  arith

theorem live_terminals_le (R : List Pair) (live : Pair → Bool) (S : Cut) :
    (terminals (R.filter live)).countP S ≤ 2 * R.length := by
  have := List.length_filter_le live R
  exact Nat.le_trans List.countP_le_length (by simp [terminals, List.length_flatMap, List.map_const']; omega)

theorem State.speed_pos (moves : rule.Moves R.length) (S : Cut) : 0 < s.speed rule G R S := by
  unfold State.speed
  split
  next live => exact ofRat_pos (moves _ (live_terminals_le ..) live)
  next => arith

/-- The time until an edge goes tight, a pair dies, or a budget runs out. -/
inductive State.IsWait (rule : Rule) (G : Graph K) (R : List Pair) (s : State K) : K → Prop
  | edge {e} : e ∈ G → ¬Connected s.forest e.u e.v → 0 < s.edgeRate rule G R e →
      IsWait rule G R s ((e.cost - load s.dual e) / s.edgeRate rule G R e)
  | death {death p} :
      rule.deathTime G R p = some death → p ∈ R → s.isLive rule G R p → IsWait rule G R s (death - s.time)
  | budget {v} : v ∈ terminals R → s.isActive rule G R (s.moat v) → s.liveIn rule G R (s.moat v) = 0 →
      IsWait rule G R s (s.budget R (s.moat v))

theorem State.least_wait (valid : IsInstance G R) (moves : rule.Moves R.length)
    (unfinished : R.any (s.isLive rule G R)) :
    ∃ t, IsLeast (s.IsWait rule G R) t := by
  classical
  let all := G.map (fun e => (e.cost - load s.dual e) / s.edgeRate rule G R e) ++
    R.map (fun p => (rule.deathTime G R p).getD 0 - s.time) ++ (terminals R).map (s.budget R <| s.moat ·)
  have listed {t} (h : s.IsWait rule G R t) : t ∈ all.filter (s.IsWait rule G R ·) := by
    refine List.mem_filter.2 ⟨?_, decide_eq_true h⟩
    simp only [all, List.mem_append, List.mem_map]
    cases h with
    | edge mem => exact .inl (.inl ⟨_, mem, rfl⟩)
    | death kind mem => exact .inl (.inr ⟨_, mem, by rw [kind]; rfl⟩)
    | budget mem => exact .inr ⟨_, mem, rfl⟩
  obtain ⟨_, some⟩ : ∃ t, s.IsWait rule G R t := by
    obtain ⟨p, mem, live⟩ := List.any_eq_true.1 unfinished
    cases kind : rule.deathTime G R p with
    | some death => exact ⟨_, .death kind mem live⟩
    | none =>
      have active := State.active_of_live mem live (.inl (s.moat_self p.1))
      obtain ⟨e, he, crosses⟩ := (valid.2 p mem).crossing (S := s.moat p.1)
        (by simpa [State.isLive, kind, separates, State.moat_eq, component_self] using live)
      refine ⟨_, .edge he (fun inside => by simp [separates, State.moat_eq, inside.same_side] at crosses) ?_⟩
      have near {v} (h : s.moat p.1 v) : s.isActive rule G R (s.moat v) := by
        rwa [State.same_moat h] at active
      have := @near e.u
      have := @near e.v
      have := s.speed_pos (G := G) moves (s.moat e.u)
      have := s.speed_pos (G := G) moves (s.moat e.v)
      simp only [State.edgeRate, State.rate, separates] at *
      by_cases s.moat p.1 e.u <;> arith
  obtain ⟨t, mem, least⟩ := exists_least id (List.ne_nil_of_mem (listed some))
  exact ⟨t, of_decide_eq_true (List.mem_filter.1 mem).2, fun _ h => least _ (listed h)⟩

def State.NothingToBuy (G : Graph K) (s : State K) : Prop :=
  ∀ e ∈ G, load s.dual e = e.cost → Connected s.forest e.u e.v

theorem State.NothingToBuy.settled (h : s.NothingToBuy G) : s.Settled rule G R :=
  fun _ v _ e he crosses tight => by simp [separates, State.moat_eq, (h e he tight).same_side] at crosses

theorem State.mayGrow_least (sound : s.Sound G) (moves : rule.Moves R.length) (bought : s.NothingToBuy G)
    (unfinished : R.any (s.isLive rule G R)) (lists : s.Lists rule G R moats) (least : IsLeast (s.IsWait rule G R) t) :
    s.MayGrow rule G R moats t := by
  refine ⟨?_, fun S _ => s.speed_pos moves S, bought.settled, unfinished, lists.distinct, lists.active, fun e he => ?_,
    fun p mem live death kind => ?_,
    fun S mem dead => ?_⟩
  · cases least.1 with
    | @edge e mem apart rate =>
      have := sound.packs.2 e mem
      have := mt (bought e mem) apart
      exact div_pos (by arith) rate
    | death kind _ live => simp only [State.isLive_iff, kind] at live; arith
    | budget _ active dead => simpa [State.isActive, dead] using active
  · have packs := sound.packs.2 e he
    by_cases inside : Connected s.forest e.u e.v
    · rwa [load_eq, lists.between_grow inside]
    rw [lists.load_grow sound.nested inside]
    by_cases rate : 0 < s.edgeRate rule G R e
    · have := mul_le_mul_left (least.2 _ (.edge he inside rate)) (le_of_lt rate)
      have : s.edgeRate rule G R e * ((e.cost - load s.dual e) / s.edgeRate rule G R e) = e.cost - load s.dual e := by
        arith
      arith
    · have := s.speed_pos (G := G) moves (s.moat e.u)
      have := s.speed_pos (G := G) moves (s.moat e.v)
      rw [show s.edgeRate rule G R e = 0 by simp only [State.edgeRate, State.rate] at *; arith]
      simpa
  · have := least.2 _ (.death kind mem live)
    arith
  · obtain ⟨active, v, rfl⟩ := (lists.active S).1 mem
    obtain ⟨u, hu, inside⟩ := State.terminal_of_active active
    rw [State.same_moat inside] at active dead ⊢
    exact least.2 _ (.budget hu active dead)

noncomputable def State.activity (rule : Rule) (G : Graph K) (R : List Pair) (s : State K) : Nat :=
  R.countP (s.isLive rule G R) + (terminals R).countP fun v => s.isActive rule G R (s.moat v)

/-- After a wait there is an edge to buy, or a pair has died, or a moat has stopped. -/
theorem State.MayGrow.progress (may : s.MayGrow rule G R moats t) (nested : s.Nested) (wait : s.IsWait rule G R t)
    (bought : (s.grow rule G R moats t).NothingToBuy G) :
    (s.grow rule G R moats t).activity rule G R < s.activity rule G R := by
  have lives p (_ : p ∈ R) := State.live_before_grow (rule := rule) (G := G) (R := R) (s := s) (moats := moats)
    (p := p) may.positive
  have actives v (mem : v ∈ terminals R) (h : (s.grow rule G R moats t).isActive rule G R (s.moat v)) :
      s.isActive rule G R (s.moat v) :=
    (State.active_before_grow mem may.positive h).elim (fun live => by simp [State.isActive, live]) (·.1)
  cases wait with
  | edge mem apart rate =>
    exact absurd (bought _ mem (by rw [may.lists.load_grow nested apart]; arith)) apart
  | death kind mem live =>
    refine Nat.add_lt_add_of_lt_of_le (countP_lt lives mem ?_ live) (List.countP_mono_left actives)
    simp only [← Bool.not_eq_true, State.isLive_iff, kind, State.grow]
    arith
  | budget mem active dead =>
    refine Nat.add_lt_add_of_le_of_lt (List.countP_mono_left lives) (countP_lt actives mem ?_ active)
    refine Bool.eq_false_iff.2 fun still => ?_
    have := State.active_before_grow mem may.positive still
    arith

/-- Take a state with the fewest edges between moats and, among those, the least activity. It is an outcome. -/
theorem IsInstance.outcome_exists (valid : IsInstance G R) (moves : rule.Moves R.length) :
    ∃ s, IsOutcome rule G R s := by
  let open_ (s : State K) := G.countP fun e => !s.moat e.u e.v
  obtain ⟨first, reached, fewest⟩ := exists_least_nat open_ ⟨_, Reachable.start (rule := rule) (G := G) (R := R)⟩
  have bought {s} (h : Reachable rule G R s) (eq : open_ s = open_ first) : s.NothingToBuy G := fun e he tight => by
    refine Classical.byContradiction fun apart => Nat.not_lt.2 (fewest _ (h.buy he tight apart)) (eq ▸ ?_)
    refine countP_lt (fun f _ => ?_) he (by simpa using Connected.edge (by simp)) (by simpa [State.moat])
    simpa [State.moat] using mt (Connected.mono · (by simp))
  obtain ⟨s, ⟨h, eq⟩, quietest⟩ := exists_least_nat (State.activity rule G R)
    (P := fun s => Reachable rule G R s ∧ open_ s = open_ first) ⟨first, reached, rfl⟩
  refine ⟨s, h, (bought h eq).settled, fun p mem => Bool.eq_false_iff.2 fun live => ?_⟩
  have unfinished := List.any_eq_true.2 ⟨p, mem, live⟩
  obtain ⟨moats, lists⟩ := s.lists_exist rule G R
  obtain ⟨t, least⟩ := State.least_wait valid moves unfinished
  have may := State.mayGrow_least (h.sound valid.1) moves (bought h eq) unfinished lists least
  exact Nat.not_lt.2 (quietest _ ⟨h.grow may,
    eq⟩) (may.progress (h.sound valid.1).nested least.1 (bought (h.grow may) eq))

theorem Rule.Moves.mono {k n : Nat} (moves : rule.Moves k) (le : n ≤ k) : rule.Moves n :=
  fun live most => moves live (by omega)

theorem Rule.moves_of_unit (unit : rule.speed = .number 1) (k : Nat) : rule.Moves k := fun _ _ _ => by
  rw [unit, Expr.at, Expr.eval]
  decide +kernel

noncomputable def Rule.law (rule : Rule) (G : Graph K) (R : List Pair) : Law K :=
  ⟨fun p => (rule.deathTime G R p).map (greater · 0), fun live => rule.speed.at [(live : Rat)], rule.budget⟩

/-- A run for `R` is over at the state `s`, when seen in the metric `d`. -/
def State.Ends (s : State K) (law : Law K) (d : Nat → Nat → K) (R : List Pair) : Prop :=
  Leads law d R .start (s.view R id) ∧ ∀ p ∈ R, (s.view R id).Over law d R p

theorem IsOutcome.ends {cap : K} {d : Nat → Nat → K} (h : IsOutcome rule G R s) (valid : IsInstance G R)
    (capped : Capped G cap d) (small : 2 * total s.dual ≤ cap) : s.Ends (rule.law G R) d R := by
  have describes : (rule.law G R).Describes rule G R id := ⟨fun _ _ => by rw [placed_id]; rfl, fun _ => rfl, rfl⟩
  rw [← placed_id R] at h valid
  exact ⟨h.1.leads valid capped describes small,
    fun p mem => h.1.over valid capped describes mem (h.2.2 _ (List.mem_map_of_mem mem))⟩

/-- Two outcomes on one graph, seen in one metric. -/
theorem IsOutcome.project {Q : List Pair} (validQ : IsInstance G Q) (validR : IsInstance G R) (h : IsOutcome rule G Q s)
    (h' : IsOutcome rule G R s') : ∃ d, s.Ends (rule.law G Q) d Q ∧ s'.Ends (rule.law G R) d R := by
  have : 0 ≤ total s.dual := sum_nonneg (h.1.sound validQ.1).packs.1
  have : 0 ≤ total s'.dual := sum_nonneg (h'.1.sound validQ.1).packs.1
  obtain ⟨d, capped⟩ := capped_exists (cap := 2 * total s.dual + 2 * total s'.dual) validQ.1 (by arith)
  exact ⟨d, h.ends validQ capped (by arith), h'.ends validR capped (by arith)⟩

theorem State.view_charge {p : Pair} {part : Part} (mem : p ∈ R) : (s.view R id).charge part p = s.charge part p :=
  if_pos mem

theorem IsOutcome.share_eq (valid : IsInstance G R) (h : IsOutcome rule G R s) (h' : IsOutcome rule G R s') {i : Nat}
    (lt : i < R.length) : s.share rule R i = s'.share rule R i := by
  obtain ⟨_, first, second⟩ := h.project valid valid h'
  have mem := List.getElem_mem lt
  simpa only [State.share_eq_charge (List.getElem?_eq_getElem lt), State.view_charge mem] using
    (paid_so_far first.1 second.1 (rule.partAt_reads (i := i) fun _ h => h) Rule.partAt_nonneg mem (second.2 _ mem)).2
      (first.2 _ mem)

end Moatcheck
