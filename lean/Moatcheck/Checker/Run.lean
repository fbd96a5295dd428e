import Moatcheck.Checker.Goal

/-! Moat growing for one coalition, with forms in the distances in the place of numbers. -/
namespace Moatcheck

/-- What stays the same in a run. `size` is the number of all points, and `points` are the coalition's. -/
structure Setting where
  (speed : Nat → Rat) (budget : Rat) (deaths : List (Pair × Form)) (size : Nat) (pairs : List Pair) (points : List Nat)

structure Run where
  time : Form
  (radius saved : Table Form)
  paid : Part → Pair → Form
  /-- The points that have met. -/
  merges : List Pair
  live : List Pair
  /-- A moat with one of these points has a budget, even one of 0, until the event that ends it. -/
  funded : List Nat

/-- The moats of two points meet, a pair dies, or the budget of a point's moat runs out. -/
inductive Event
  | meet (p : Pair)
  | die (p : Pair)
  | stop (v : Nat)

/-- Whether an event must let an earlier one in the list go first, if the two tie. Meetings go in any order, and before
a death time or the end of a budget. A pair that dies by being joined may do so between two meetings. -/
def Event.givesWay (rule : Rule) : Event → Event → Bool
  | meet _, _ => false
  | die _, meet _ => rule.death.isSome
  | _, _ => true

namespace Run
variable (c : Setting) (run : Run)

def start : Run :=
  ⟨[], .of 0 fun _ => [], .of 0 fun _ => [], fun _ _ => [], [], c.pairs, if c.budget = 0 then [] else c.points⟩

def slack (p : Pair) : Form := (Form.distance p).sub ((run.radius.get p.1).add (run.radius.get p.2))
def budget (S : Cut) : Form := Form.total ((terminals c.pairs).filter S) run.saved.get

def regime : Regime :=
  let label := labels c.size run.merges
  let moat : Nat → Cut := fun u v => label.get u == label.get v
  let live := terminals (c.pairs.filter run.live.contains)
  let grows := Table.of c.size fun v =>
    0 < live.countP (moat v) || !(run.budget c (moat v)).isZero || run.funded.any (moat v)
  ⟨moat, run.live.contains, grows.get⟩

def gaps (g : Regime) : List Pair := (twosOf c.points).filter fun p => !g.moat p.1 p.2

/-- The time until a pair dies. With no death time, it dies once it is joined. -/
def timeLeft (g : Regime) (p : Pair) : Option Form :=
  match c.deaths.lookup p with
  | some death => some (death.sub run.time)
  | none => if g.moat p.1 p.2 then some [] else none

/-- Each event that could come next, with the time until it. -/
def events (g : Regime) : List (Event × Form) :=
  let rate := Table.of c.size (g.rate c.speed c.pairs)
  ((gaps c g).filterMap fun p =>
      let closing := rate.get p.1 + rate.get p.2
      if closing = 0 then none else some (.meet p, (run.slack p).scale closing⁻¹)) ++
    (run.live.filterMap fun p => (run.timeLeft c g p).map (.die p, ·)) ++
    ((distinct g.moat c.points).filter fun v => g.grows v && g.liveAt c.pairs v = 0).map fun v =>
      (.stop v, run.budget c (g.moat v))

def grow (g : Regime) (wait : Form) : Run :=
  { run with
    time := run.time.add wait
    radius := .of c.size fun v => (run.radius.get v).add (wait.scale (g.rate c.speed c.pairs v))
    saved := .of c.size fun v => (run.saved.get v).add
      (wait.scale (g.income c.speed c.budget c.pairs v * ((terminals c.pairs).countP (g.moat v) : Rat)⁻¹))
    paid part p := (run.paid part p).add (wait.scale (g.payment c.speed c.pairs part p)) }

/-- Takes every event whose wait is the form 0. Any other event that is due comes later, after a wait of length 0. -/
def settle (g : Regime) : Run :=
  let merges := (gaps c g).filter (fun p => (run.slack p).isZero) ++ run.merges
  let label := labels c.size merges
  let lives (p : Pair) : Bool := match c.deaths.lookup p with
    | some death => !(death.sub run.time).isZero
    | none => label.get p.1 != label.get p.2
  { run with merges, live := run.live.filter lives, funded := [] }

/-- Takes this event alone. -/
def take (g : Regime) : Event → Run
  | .meet p => { run with merges := p :: run.merges }
  | .die p => { run with live := run.live.filter (· != p) }
  | .stop v => { run with funded := run.funded.filter (!g.moat v ·) }

end Run

/-- The variables of `death` for the pair `p`. `ranked` has the coalition's pairs from the highest. -/
def deathVariable (ranked : Option (List Pair)) (p : Pair) (index : Nat) : Checked Linear :=
  match index, ranked with
  | 0, _ => return (0, .distance p)
  | 1, some ranked => return (0, .distance (ranked.headD p))
  | 2, some ranked => return (0, .distance (ranked.reverse.headD p))
  | _, _ => .error (.wrong "this rule needs a ranking")

def Goal.deaths (goal : Goal) (rule : Rule) (ranking : Option (List Nat)) (players : List Nat) :
    Checked (Cases (List (Pair × Form))) :=
  match rule.death with
  | some death =>
    let ranked := ranking.map fun ranking => goal.pairs (rankedAmong players ranking)
    together (fun p => death.times (deathVariable ranked p)) (goal.pairs players)
  | none => return [([], [])]

/-- The setting of a coalition's run, for each case of the death times. -/
def Goal.settings (goal : Goal) (rule : Rule) (ranking : Option (List Nat)) (players : List Nat) :
    Checked (Cases Setting) := do
  demand (players.all (· < goal.k) && 0 ≤ rule.budget && rule.Moves players.length) "there is no such rule or coalition"
  demand (ranking.isSome || !rule.usesRank) "this rule needs a ranking"
  let speeds := Table.of (2 * players.length + 1) fun live => rule.speed.at [(live : Rat)]
  let deaths ← goal.deaths rule ranking players
  return deaths.map fun c => (⟨speeds.get, rule.budget, c.1, goal.size, goal.pairs players, goal.points players⟩, c.2)

end Moatcheck
