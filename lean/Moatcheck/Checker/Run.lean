import Moatcheck.Checker.Goal
import Moatcheck.Moats.Metric

/-! Moat growing for one coalition, with forms in the distances in the place of numbers. -/
namespace Moatcheck

/-- What stays the same in a run: the rule, the number of all points, and the coalition's pairs and points. -/
structure Setting where
  (rule : Rule) (size : Nat) (pairs : List Pair) (points : List Nat)

structure Run where
  time : Form
  (radius saved : Table Form)
  paid : Pair → Form
  /-- The points that have met. -/
  merges : List Pair
  live : List Pair

namespace Run
variable (c : Setting) (run : Run)

def start : Run := ⟨[], .of 0 fun _ => [], .of 0 fun _ => [], fun _ => [], [], c.pairs⟩

def slack (p : Pair) : Form := (Form.distance p).sub ((run.radius.get p.1).add (run.radius.get p.2))
def timeLeft (lambda : Rat) (p : Pair) : Form := ((Form.distance p).scale lambda).sub run.time
def budget (S : Cut) : Form := Form.total ((terminals c.pairs).filter S) run.saved.get

def regime : Regime :=
  let label := labels c.size run.merges
  let moat : Nat → Cut := fun u v => label.get u == label.get v
  let live := terminals (c.pairs.filter run.live.contains)
  let grows := Table.of c.size fun v => 0 < live.countP (moat v) || !(run.budget c (moat v)).isZero
  ⟨moat, run.live.contains, grows.get⟩

def gaps (g : Regime) : List Pair := (twosOf c.points).filter fun p => !g.moat p.1 p.2
def rate (g : Regime) (p : Pair) : Nat := (g.grows p.1).toNat + (g.grows p.2).toNat

/-- The time until each event that could come next: two moats meet, a pair dies, or a budget runs out. -/
def events (g : Regime) : List Form :=
  ((gaps c g).filter (0 < rate g ·)).map (fun p => (run.slack p).scale (rate g p : Rat)⁻¹) ++
    c.rule.lambda.toList.flatMap (fun lambda => run.live.map (run.timeLeft lambda)) ++
    (c.points.filter fun v => g.grows v && g.liveAt c.pairs v = 0).map fun v => run.budget c (g.moat v)

def income (g : Regime) (v : Nat) : Rat := if 0 < g.liveAt c.pairs v then c.rule.epsilon else if g.grows v then -1 else 0

def grow (g : Regime) (wait : Form) : Run :=
  { run with
    time := run.time.add wait
    radius := .of c.size fun v => if g.grows v then (run.radius.get v).add wait else run.radius.get v
    saved := .of c.size fun v =>
      (run.saved.get v).add (wait.scale (income c g v * ((terminals c.pairs).countP (g.moat v) : Rat)⁻¹))
    paid p := if g.live p then
      (run.paid p).add (wait.scale ((g.liveAt c.pairs p.1 : Rat)⁻¹ + (g.liveAt c.pairs p.2 : Rat)⁻¹)) else run.paid p }

/-- Takes every event that is due. At a generic point an amount is 0 only if its form is. -/
def settle (g : Regime) : Run :=
  let merges := (gaps c g).filter (fun p => (run.slack p).isZero) ++ run.merges
  let label := labels c.size merges
  let lives (p : Pair) : Bool := match c.rule.lambda with
    | some lambda => !(run.timeLeft lambda p).isZero
    | none => label.get p.1 != label.get p.2
  { run with merges, live := run.live.filter lives }

end Run

def Goal.setting (goal : Goal) (rule : Rule) (players : List Nat) : Setting :=
  ⟨rule, goal.size, goal.pairs players, goal.points players⟩

end Moatcheck
