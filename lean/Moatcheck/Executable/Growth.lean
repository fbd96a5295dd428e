import Moatcheck.Executable.Distance
import Moatcheck.Moats.Invariants

/-! Moat growing as a program. It proposes each step, and takes it only if the specification allows it. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] [DecidableLT K] [DecidableEq K]

deriving instance DecidableEq for Edge

/-- A state, with all that does not need to be worked out again while it lasts. -/
structure Moment (K : Type) where
  (size : Nat) (rule : Rule) (G : Graph K) (R : List Pair) (death : Pair → Option K) (s : State K) (label : Table Nat)

namespace Moment
variable (m : Moment K)

def moat (v : Vertex) : Cut := fun x => m.label.get v == m.label.get x

def isLive (p : Pair) : Bool := (m.death p).elim (!m.moat p.1 p.2) (m.s.time < ·)
def liveIn (S : Cut) : Nat := (terminals (m.R.filter m.isLive)).countP S
def budget (S : Cut) : K := sum (terminals m.R) fun v => if S v then m.s.saved v else 0
def isActive (S : Cut) : Bool := 0 < m.liveIn S ∨ 0 < m.budget S
def moats : List Cut := ((distinct m.moat (terminals m.R)).map m.moat).filter m.isActive
def speed (S : Cut) : K := if 0 < m.liveIn S then ofRat (m.rule.speed.at [m.liveIn S]) else 1

def grow (t : K) : State K :=
  let isPaid (S : Cut) : Bool := 0 < m.liveIn S
  let income S := if isPaid S then ofRat m.rule.budget * m.speed S else if m.isActive S then -1 else 0
  let saved := Table.of m.size fun v => m.s.saved v + t * income (m.moat v) / (terminals m.R).countP (m.moat v)
  { m.s with
    time := m.s.time + t
    dual := m.moats.map (fun S => (S, t * m.speed S)) ++ m.s.dual
    paid := (m.moats.filter isPaid).map (fun S => (S, t * m.speed S, m.isLive)) ++ m.s.paid
    saved := saved.get }

def mayBuy (e : Edge K) : Bool := !m.moat e.u e.v && load m.s.dual e = e.cost && e ∈ m.G

/-- The moats that no tight edge may leave when time moves on. -/
def closed : List Cut :=
  if m.rule.death.isSome ∨ m.rule.budget ≠ 0 then (distinct m.moat (terminals m.R)).map m.moat else []

def leaves (cuts : List Cut) (e : Edge K) : Bool := cuts.any (separates · (e.u, e.v))

def settled : Bool := m.G.all fun e => !leaves m.closed e || load m.s.dual e ≠ e.cost

def mayGrow (t : K) : Bool :=
  let after := m.grow t
  0 < t && m.moats.all (0 < m.speed ·) && m.settled && m.R.any m.isLive &&
    m.G.all (fun e => load after.dual e ≤ e.cost) &&
    m.R.all (fun p => !m.isLive p || (m.death p).all (m.s.time + t ≤ ·)) &&
    m.moats.all fun S => m.liveIn S ≠ 0 || t ≤ m.budget S

/-- The time until the next event. -/
def wait : K :=
  let moats := m.moats
  let edges := m.G.filterMap fun e =>
    let rate := sum (moats.filter (separates · (e.u, e.v))) m.speed
    if rate = 0 then none else some ((e.cost - load m.s.dual e) / rate)
  let deaths := ((m.R.filter m.isLive).filterMap m.death).map (· - m.s.time)
  let waits := edges ++ deaths ++ (moats.filter (m.liveIn · = 0)).map m.budget
  waits.foldl lesser (waits.headD 0)

/-- Tight edges among `first` are bought at once, and others only when they stand in the way. -/
def run (first : Graph K) : Nat → Moment K → Option (State K)
  | 0, _ => none
  | steps + 1, m =>
    match (first ++ m.G.filter (leaves (m.moats ++ m.closed))).find? m.mayBuy with
    | some e =>
      let forest := e :: m.s.forest
      run first steps { m with s := { m.s with forest }, label := labels m.size (ends forest) }
    | none =>
      if m.settled && !m.R.any m.isLive then some m.s
      else
        let t := m.wait
        if m.mayGrow t then run first steps { m with s := m.grow t } else none

structure Faithful : Prop where
  death : m.death = m.rule.deathTime m.G m.R
  label : m.label = labels m.size (ends m.s.forest)

namespace Faithful
variable {m} (h : m.Faithful)
include h

theorem moat : m.moat = m.s.moat := by
  funext v x
  rw [Bool.eq_iff_iff, State.moat_iff, Moment.moat, h.label, beq_iff_eq, labels_eq_iff]

theorem isLive : m.isLive = m.s.isLive m.rule m.G m.R := by
  funext p
  simp only [Moment.isLive, State.isLive, h.moat, h.death]
  congr
  funext _
  congr

theorem liveIn : m.liveIn = m.s.liveIn m.rule m.G m.R := by
  funext S
  rw [Moment.liveIn, h.isLive, State.liveIn]

theorem isActive : m.isActive = m.s.isActive m.rule m.G m.R := by
  funext S
  simp only [Moment.isActive, State.isActive, h.liveIn, decide_eq_decide]
  rfl

theorem speed : m.speed = m.s.speed m.rule m.G m.R := by
  funext S
  rw [Moment.speed, h.liveIn, State.speed]

theorem grow (t : K) : m.grow t = m.s.grow m.rule m.G m.R m.moats t := by
  simp only [Moment.grow, State.grow, Table.get_of, h.moat, h.isLive, h.liveIn, h.isActive, h.speed]

theorem lists : m.s.Lists m.rule m.G m.R m.moats := by
  rw [moats, h.moat, h.isActive]
  refine ⟨.filter _ (List.pairwise_map.2 ((distinct_pairwise ..).imp fun apart eq => ?_)), fun S => ?_⟩
  · simp [eq, State.moat_self] at apart
  rw [List.mem_filter, List.mem_map]
  refine ⟨fun ⟨⟨v, _, eq⟩, active⟩ => ⟨active, v, eq.symm⟩, ?_⟩
  rintro ⟨active, v, rfl⟩
  obtain ⟨u, hu, inside⟩ := State.terminal_of_active active
  have same a b (near : m.s.moat a b) : m.s.moat a = m.s.moat b := (State.moat_iff.1 near).component_eq
  exact ⟨same v u inside ▸ distinct_covers m.s.moat same u hu, active⟩

theorem settled (checked : m.settled) : m.s.Settled m.rule m.G m.R := by
  intro edgesFirst v terminal e he crosses
  have listed : m.s.moat v ∈ m.closed := by
    rw [closed, if_pos edgesFirst, h.moat]
    exact List.mem_map.2 (distinct_covers m.s.moat (fun _ _ => State.same_moat) v terminal)
  simpa [show leaves m.closed e from List.any_eq_true.2 ⟨_, listed, crosses⟩] using List.all_eq_true.1 checked e he

theorem mayGrow {t : K} (checked : m.mayGrow t) : m.s.MayGrow m.rule m.G m.R m.moats t := by
  simp only [Moment.mayGrow, h.grow, h.isLive, h.liveIn, h.death, h.speed, Bool.and_eq_true, List.all_eq_true,
    Option.all_eq_true,
    decide_eq_true_eq, Bool.or_eq_true] at checked
  obtain ⟨⟨⟨⟨⟨⟨positive, speeds⟩, settled⟩, unfinished⟩, edges⟩, deaths⟩, budgets⟩ := checked
  exact ⟨positive, speeds, h.settled settled, unfinished, h.lists.distinct, h.lists.active, edges,
    fun p mem live => (deaths p mem).resolve_left (by simp [live]),
    fun S mem dead => (budgets S mem).resolve_left (· dead)⟩

end Faithful

theorem run_sound {first : Graph K} {steps : Nat} {m : Moment K} {last : State K} (h : m.Faithful)
    (reached : Reachable m.rule m.G m.R m.s) (result : run first steps m = some last) :
    IsOutcome m.rule m.G m.R last := by
  fun_induction run first steps m with
  | case1 | case5 => cases result
  | case2 steps m e found _ ih =>
    have allowed := List.find?_some found
    simp only [mayBuy, h.moat, Bool.and_eq_true, decide_eq_true_eq] at allowed
    exact ih ⟨h.death, rfl⟩ (reached.buy allowed.2 allowed.1.2 (by simpa [State.moat] using allowed.1.1)) result
  | case3 steps m _ done =>
    cases result
    have ⟨settled, dead⟩ := Bool.and_eq_true_iff.1 done
    exact ⟨reached, h.settled settled, by simpa [h.isLive] using dead⟩
  | case4 steps m _ _ t allowed ih =>
    exact ih ⟨h.death, h.label⟩ (h.grow t ▸ reached.grow (h.mayGrow allowed) :) result

end Moment

/-- `size` is the number of vertices. It bears on the speed alone. -/
def growMoats (size : Nat) (rule : Rule) (G : Graph K) (R : List Pair) (first : Graph K := []) : Option (State K) :=
  let cap := cost G + 1
  let table := distances size cap G
  let distance := lookUp table cap
  let longest := (R.map distance).foldr greater 0
  let death (p : Pair) := rule.death.map (·.at [distance p, longest, (R.map distance).foldr lesser longest])
  Moment.run first ((2 * G.length + R.length + 1) * (2 * R.length + 2))
    ⟨size, rule, G, R, death, ⟨0, [], [], [], fun _ => 0⟩, labels size []⟩

theorem growMoats_sound {size : Nat} {rule : Rule} {G first : Graph K} {R : List Pair} {s : State K}
    (costs : NonnegCosts G) (result : growMoats size rule G R first = some s) : IsOutcome rule G R s := by
  unfold growMoats at result
  exact Moment.run_sound (by exact ⟨by simp only [lookUp_eq size costs]; rfl, rfl⟩) (by exact .start) result

def prune (size : Nat) (R : List Pair) (forest : Graph K) : Graph K :=
  forest.filter fun e => !joins size (forest.filter (· ≠ e)) R

theorem prune_eq (size : Nat) (R : List Pair) (s : State K) : prune size R s.forest = s.pruned R :=
  List.filter_congr fun e _ => by
    rw [Bool.eq_iff_iff, Bool.not_eq_true', ← Bool.not_eq_true, joins_iff]
    simp only [decide_eq_true_eq]
    exact Iff.of_eq (by congr; funext _; congr)

end Moatcheck
