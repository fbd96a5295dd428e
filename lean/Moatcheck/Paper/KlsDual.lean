import Moatcheck.Moats.Totals
import Moatcheck.Cuts.Lifted

/-! The KLS dual adds up to the shares, and is feasible for (LC-D). -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {rule : Rule} {G : Graph K} {R : List Pair} {s : State K} {p : Pair} {S : Cut}

theorem kls_deathTime : kls.deathTime G R p = some (distance G p / 2) := by
  simp [Rule.deathTime, kls, Expr.at, Expr.eval, Operator.eval, ofRat_two]

theorem kls_isLive : s.isLive kls G R p ↔ s.time < distance G p / 2 := by rw [State.isLive_iff, kls_deathTime]

theorem kls_speed : s.speed kls G R S = 1 := by simp [State.speed, kls, Expr.at, Expr.eval]

theorem State.MayGrow.kls_deaths {moats : List Cut} {t : K} (may : s.MayGrow kls G R moats t) (mem : p ∈ R)
    (live : s.isLive kls G R p) : s.time + t ≤ distance G p / 2 :=
  may.deaths p mem live _ kls_deathTime

theorem kls_rate (mem : p ∈ R) (live : s.isLive kls G R p) : s.rate kls G R p.1 = 1 ∧ s.rate kls G R p.2 = 1 :=
  ⟨(if_pos (State.active_of_live mem live (.inl (s.moat_self _)))).trans kls_speed,
    (if_pos (State.active_of_live mem live (.inr (s.moat_self _)))).trans kls_speed⟩

theorem Reachable.radius_le_time (h : Reachable kls G R s) (v : Vertex) : s.radius v ≤ s.time := by
  induction h with
  | start => exact le_refl _
  | buy _ _ _ _ ih => exact ih
  | @grow s _ t _ may ih =>
    have := may.positive
    rw [may.lists.radius_grow, State.rate, kls_speed]
    show _ ≤ s.time + t
    split <;> arith

/-- With no budgets, a moat is active just when it has a live terminal. -/
theorem Reachable.active_iff (h : Reachable rule G R s) (plain : rule.budget = 0) :
    s.isActive rule G R S ↔ 0 < s.liveIn rule G R S := by
  have of_saved {s : State K} (none : ∀ v, s.saved v = 0) S : s.isActive rule G R S ↔ 0 < s.liveIn rule G R S := by
    simp [State.isActive, State.budget, none, Std.lt_irrefl]
  refine of_saved ?_ S
  induction h with
  | start => exact fun _ => rfl
  | buy _ _ _ _ ih => exact ih
  | grow _ _ ih => simp +contextual [State.grow, ih, plain, of_saved ih]

theorem State.total_grow (moats : List Cut) (t : K) :
    total (s.grow kls G R moats t).dual = moats.length * t + total s.dual := by
  simp [total, State.grow, sum_const, kls_speed]

theorem Reachable.paidDual_eq (h : Reachable rule G R s) (plain : rule.budget = 0) : s.paidDual = s.dual := by
  induction h with
  | start => rfl
  | buy _ _ _ _ ih => exact ih
  | grow before may ih =>
    simp only [State.paidDual, State.grow, List.map_append, List.map_map] at ih ⊢
    rw [ih, List.filter_eq_self.2 fun S mem => decide_eq_true ((before.active_iff plain).1 ((may.active S).1 mem).1)]
    rfl

theorem Reachable.shares_total (h : Reachable kls G R s) :
    sum (List.range R.length) (s.share kls R) = total s.dual := by
  rw [← h.paidDual_eq rfl]
  exact h.shares_paid fun _ _ live => ⟨0, live, show 0 < ofRat 1 by decide +kernel⟩

/-- A pair that is apart has grown all the time. At its death time a shortest path would be tight, so it is live. -/
theorem Reachable.live_of_apart (h : Reachable kls G R s) (valid : IsInstance G R) (settled : s.Settled kls G R)
    (mem : p ∈ R) (apart : ¬Connected s.forest p.1 p.2) : s.isLive kls G R p := by
  have of_radii {s : State K} (sound : s.Sound G) (settled : s.Settled kls G R) (apart : ¬Connected s.forest p.1 p.2)
      (radii : s.radius p.1 = s.time ∧ s.radius p.2 = s.time) : s.isLive kls G R p := by
    refine kls_isLive.2 (Std.not_le.1 fun late => ?_)
    have sep : separates (s.moat p.1) p := by simpa [separates, State.moat, Connected.refl]
    obtain ⟨e, he, crosses, tight⟩ := sound.packs.tight_crossing (valid.shortest mem).1
      (by rw [sound.nested.between_eq apart]; arith) sep
    exact settled (.inl rfl) p.1 (fst_terminal mem) e he crosses tight
  refine of_radii (h.sound valid.1) settled apart ?_
  clear settled
  induction h with
  | start => exact ⟨rfl, rfl⟩
  | buy _ _ _ _ ih => exact ih fun h => apart (h.mono (by simp))
  | grow before may ih =>
    have live := of_radii (before.sound valid.1) may.settled apart (ih apart)
    simp only [may.lists.radius_grow, ih apart, kls_rate mem live, mul_one]
    exact ⟨rfl, rfl⟩

theorem Reachable.live_of_separated (h : Reachable kls G R s) (valid : IsInstance G R) (settled : s.Settled kls G R)
    (mem : p ∈ R) {v : Vertex} (sep : separates (s.moat v) p) : s.isLive kls G R p :=
  h.live_of_apart valid settled mem fun inside => by simp [separates, State.moat_eq, inside.same_side] at sep

/-- The pair that is responsible for an active moat is live. -/
theorem Reachable.responsible_live (h : Reachable kls G R s) (valid : IsInstance G R) (ranked : Ranked G R)
    (settled : s.Settled kls G R) {v : Vertex} {i : Nat} (active : s.isActive kls G R (s.moat v))
    (own : responsible R (s.moat v) = some i) (at_ : R[i]? = some p) : s.isLive kls G R p := by
  obtain ⟨_, eq, cases⟩ := responsible_cases own
  obtain rfl := Option.some.inj (at_.symm.trans eq)
  rcases cases with ⟨sep, _⟩ | ⟨none, _, higher⟩
  · exact h.live_of_separated valid settled (List.mem_of_getElem? at_) sep
  obtain ⟨q, mem, live, inside⟩ := State.liveIn_pos.1 ((h.active_iff rfl).1 active)
  obtain ⟨j, hj, rfl⟩ := List.getElem_of_mem mem
  obtain ⟨hi, rfl⟩ := List.getElem?_eq_some_iff.1 at_
  rcases Nat.lt_trichotomy j i with lt | rfl | lt
  · have := higher j _ lt (List.getElem?_eq_getElem hj)
    have := none _ mem
    grind only [separates]
  · exact live
  · have := List.pairwise_iff_getElem.1 ranked i j hi hj lt
    rw [kls_isLive] at *
    arith

theorem Reachable.lifted (h : Reachable kls G R s) (valid : IsInstance G R) (ranked : Ranked G R) :
    LiftedDual G R s.dual := by
  refine ⟨(h.sound valid.1).packs, ?_, fun i p at_ w _ => ?_⟩
  · induction h with
    | start => simp
    | buy _ _ _ _ ih => exact ih
    | grow before may ih =>
      refine List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun S mem => ?_, ih⟩
      obtain ⟨p, mem, _, inside⟩ := State.liveIn_pos.1 ((before.active_iff rfl).1 ((may.active S).1 mem).1)
      exact responsible_isSome.2 ⟨p, mem, inside⟩
  have mem := List.mem_of_getElem? at_
  induction h with
  | start => have := valid.distance_nonneg mem; rw [terminalLoad, weight_nil]; arith
  | buy _ _ _ _ ih => exact ih
  | @grow s moats t before may ih =>
    -- The load of `w` is at most its radius, and so at most the time. It grows only while the pair is live.
    rw [terminalLoad, may.lists.weight_grow, State.rate, kls_speed]
    split
    case isFalse => simpa [terminalLoad] using ih
    split
    case isFalse => simpa [terminalLoad] using ih
    rename_i own active
    have := may.kls_deaths mem (before.responsible_live valid ranked may.settled active (eq_of_beq own) at_)
    have := le_trans ((before.sound valid.1).packs.nonneg.weight_le (P := fun S => responsible R S == some i && S w) (by
      simp))
      (before.radius_le_time w)
    arith

end Moatcheck
