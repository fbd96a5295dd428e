import Moatcheck.Executable.Distance
import Moatcheck.Moats.Invariants

/-! Moat growing as a program. It proposes each step, and takes it only if the specification allows it. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] [DecidableLE K] [DecidableLT K] [DecidableEq K]

deriving instance DecidableEq for Edge

/-- A state, with all that does not need to be worked out again while it lasts. -/
structure Moment (K : Type) where
  (size : Nat) (rule : Rule) (G : Graph K) (R : List Pair) (distance : Pair → K) (s : State K) (label : Table Nat)

namespace Moment
variable (m : Moment K)

def moat (v : Vertex) : Cut := fun x => m.label.get v == m.label.get x

def isLive (p : Pair) : Bool :=
  match m.rule.lambda with
  | some lambda => m.s.time < ofRat lambda * m.distance p
  | none => !m.moat p.1 p.2

def liveIn (S : Cut) : Nat := (terminals (m.R.filter m.isLive)).countP S
def budget (S : Cut) : K := sum (terminals m.R) fun v => if S v then m.s.saved v else 0
def isActive (S : Cut) : Bool := 0 < m.liveIn S ∨ 0 < m.budget S
def moats : List Cut := ((distinct m.moat (terminals m.R)).map m.moat).filter m.isActive

def grow (t : K) : State K :=
  let saved := Table.of m.size fun v =>
    let S := m.moat v
    let income := if 0 < m.liveIn S then ofRat m.rule.epsilon else if m.isActive S then -1 else 0
    m.s.saved v + t * income / (terminals m.R).countP S
  { time := m.s.time + t
    forest := m.s.forest
    dual := m.moats.map (·, t) ++ m.s.dual
    share p := m.s.share p + if m.isLive p then t / m.liveIn (m.moat p.1) + t / m.liveIn (m.moat p.2) else 0
    saved := saved.get }

def mayBuy (e : Edge K) : Bool := !m.moat e.u e.v && load m.s.dual e = e.cost && e ∈ m.G

/-- The moats that separate a pair. -/
def unfinished : List Cut := (terminals (m.R.filter fun p => !m.moat p.1 p.2)).map m.moat

def leaves (cuts : List Cut) (e : Edge K) : Bool := cuts.any (separates · (e.u, e.v))

def settled : Bool := m.G.all fun e => !leaves m.unfinished e || load m.s.dual e ≠ e.cost

def mayGrow (t : K) : Bool :=
  let after := m.grow t
  0 < t && m.settled && m.R.any m.isLive && m.G.all (fun e => load after.dual e ≤ e.cost) &&
    m.rule.lambda.all (fun lambda => m.R.all fun p => !m.isLive p || m.s.time + t ≤ ofRat lambda * m.distance p) &&
    m.moats.all fun S => m.liveIn S ≠ 0 || t ≤ m.budget S

/-- The time until the next event. -/
def wait : K :=
  let moats := m.moats
  let edges := m.G.filterMap fun e =>
    let rate := moats.countP (separates · (e.u, e.v))
    if rate = 0 then none else some ((e.cost - load m.s.dual e) / rate)
  let deaths := m.rule.lambda.toList.flatMap fun lambda =>
    (m.R.filter m.isLive).map fun p => ofRat lambda * m.distance p - m.s.time
  let waits := edges ++ deaths ++ (moats.filter (m.liveIn · = 0)).map m.budget
  waits.foldl (fun a b => if a ≤ b then a else b) (waits.headD 0)

/-- Tight edges among `first` are bought at once, and others only when they stand in the way. -/
def run (first : Graph K) : Nat → Moment K → Option (State K)
  | 0, _ => none
  | steps + 1, m =>
    match (first ++ m.G.filter (leaves (m.moats ++ m.unfinished))).find? m.mayBuy with
    | some e =>
      let forest := e :: m.s.forest
      run first steps { m with s := { m.s with forest }, label := labels m.size (ends forest) }
    | none =>
      if m.settled && !m.R.any m.isLive then some m.s
      else
        let t := m.wait
        if m.mayGrow t then run first steps { m with s := m.grow t } else none

structure Faithful : Prop where
  distance : m.distance = Moatcheck.distance m.G
  label : m.label = labels m.size (ends m.s.forest)

namespace Faithful
variable {m} (h : m.Faithful)
include h

theorem moat : m.moat = m.s.moat := by
  funext v x
  rw [Bool.eq_iff_iff, State.moat_iff, Moment.moat, h.label, beq_iff_eq, labels_eq_iff]

theorem isLive : m.isLive = m.s.isLive m.rule m.G := by
  funext p
  simp only [Moment.isLive, State.isLive, h.moat, h.distance]
  cases m.rule.lambda <;> simp

theorem liveIn : m.liveIn = m.s.liveIn m.rule m.G m.R := by
  funext S
  rw [Moment.liveIn, h.isLive, State.liveIn]

theorem isActive : m.isActive = m.s.isActive m.rule m.G m.R := by
  funext S
  simp only [Moment.isActive, State.isActive, h.liveIn, decide_eq_decide]
  rfl

theorem grow (t : K) : m.grow t = m.s.grow m.rule m.G m.R m.moats t := by
  simp only [Moment.grow, State.grow, Table.get_of, h.moat, h.isLive, h.liveIn, h.isActive]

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

theorem settled (checked : m.settled) : m.s.Settled m.G m.R := by
  intro v separating e he crosses
  obtain ⟨p, hp, sep⟩ := List.any_eq_true.1 separating
  have apart : p ∈ m.R.filter fun p => !m.s.moat p.1 p.2 := List.mem_filter.2 ⟨hp, by
    simpa [State.moat] using fun inside : Connected _ p.1 p.2 => by simp [separates, State.moat_eq, inside.same_side] at sep⟩
  have listed : m.s.moat v ∈ m.unfinished := by
    rw [unfinished, h.moat]
    cases inside : m.s.moat v p.1 with
    | true => exact List.mem_map.2 ⟨_, fst_terminal apart, (State.moat_iff.1 inside).component_eq.symm⟩
    | false =>
      have inside : m.s.moat v p.2 := by simpa only [separates, inside, Bool.false_bne] using sep
      exact List.mem_map.2 ⟨_, snd_terminal apart, (State.moat_iff.1 inside).component_eq.symm⟩
  simpa [show leaves m.unfinished e from List.any_eq_true.2 ⟨_, listed, crosses⟩] using List.all_eq_true.1 checked e he

theorem mayGrow {t : K} (checked : m.mayGrow t) : m.s.MayGrow m.rule m.G m.R m.moats t := by
  simp only [Moment.mayGrow, h.grow, h.isLive, h.liveIn, h.distance, Bool.and_eq_true, List.all_eq_true, Option.all_eq_true,
    decide_eq_true_eq, Bool.or_eq_true] at checked
  obtain ⟨⟨⟨⟨⟨positive, settled⟩, unfinished⟩, edges⟩, deaths⟩, budgets⟩ := checked
  exact ⟨positive, h.settled settled, unfinished, h.lists.distinct, h.lists.active, edges,
    fun lambda kind p mem live => (deaths lambda kind p mem).resolve_left (by simp [live]),
    fun S mem dead => (budgets S mem).resolve_left (· dead)⟩

end Faithful

theorem run_sound {first : Graph K} {steps : Nat} {m : Moment K} {last : State K} (h : m.Faithful)
    (reached : Reachable m.rule m.G m.R m.s) (result : run first steps m = some last) : IsOutcome m.rule m.G m.R last := by
  fun_induction run first steps m with
  | case1 | case5 => cases result
  | case2 steps m e found _ ih =>
    have allowed := List.find?_some found
    simp only [mayBuy, h.moat, Bool.and_eq_true, decide_eq_true_eq] at allowed
    exact ih ⟨h.distance, rfl⟩ (reached.buy allowed.2 allowed.1.2 (by simpa [State.moat] using allowed.1.1)) result
  | case3 steps m _ done =>
    cases result
    have ⟨settled, dead⟩ := Bool.and_eq_true_iff.1 done
    exact ⟨reached, h.settled settled, by simpa [h.isLive] using dead⟩
  | case4 steps m _ _ t allowed ih =>
    exact ih ⟨h.distance, h.label⟩ (h.grow t ▸ reached.grow (h.mayGrow allowed) :) result

end Moment

/-- `size` is the number of vertices. It bears on the speed alone. -/
def growMoats (size : Nat) (rule : Rule) (G : Graph K) (R : List Pair) (first : Graph K := []) : Option (State K) :=
  let cap := cost G + 1
  let table := distances size cap G
  Moment.run first ((2 * G.length + R.length + 1) * (2 * R.length + 2))
    ⟨size, rule, G, R, lookUp table cap, {}, labels size []⟩

theorem growMoats_sound {size : Nat} {rule : Rule} {G first : Graph K} {R : List Pair} {s : State K}
    (costs : NonnegCosts G) (result : growMoats size rule G R first = some s) : IsOutcome rule G R s :=
  by
  unfold growMoats at result
  exact Moment.run_sound (by exact ⟨lookUp_eq size costs, rfl⟩) (by exact .start) result

def prune (size : Nat) (R : List Pair) (forest : Graph K) : Graph K :=
  forest.filter fun e => !joins size (forest.filter (· ≠ e)) R

theorem prune_eq (size : Nat) (R : List Pair) (s : State K) : prune size R s.forest = s.pruned R :=
  List.filter_congr fun e _ => by
    rw [Bool.eq_iff_iff, Bool.not_eq_true', ← Bool.not_eq_true, joins_iff]
    simp only [decide_eq_true_eq]
    exact Iff.of_eq (by congr; funext _; congr)

end Moatcheck
