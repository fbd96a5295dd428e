import Moatcheck.Reading.Claims
import Moatcheck.Reading.Json
import Moatcheck.Reading.Rules

/-! The first line of a certificate. -/
namespace Moatcheck

/-- The `method` is "rule" for a rule in one line. -/
structure Header where
  (texts : List String) (pairs : Nat) (rooted : Bool) (method : String) (rule : Rule) (shard shards : Nat)
  deriving DecidableEq

def readCount (most : Nat) (object : Json) (field : String) : Checked Nat :=
  expect (do
    let .number q ← object.field field | none
    guard (q.den = 1 && 1 ≤ q && q ≤ most)
    return q.num.toNat) (.unreadable s!"\"{field}\" must be a whole number from 1 to {most}")

def readRule (method rule : Option Json) (params : Json) : Checked (String × Rule) := do
  let fields ← expect params.fields (.unreadable "\"params\" is not a JSON object")
  let values ← (fields.map (·.1)).eraseDups.mapM fun name =>
    expect (do return (name, ← readFraction 200 (← (← params.field name).text).toList))
      (.unreadable s!"\"params\" must give {quote name} as a string such as \"1/2\"")
  if let (none, some (.string text)) := (method, rule) then return ("rule", ← readRuleText text values)
  let name := (method.bind (·.text)).getD ""
  let (text, parameters) ← expect ((methods.lookup name).filter fun _ => rule.isNone)
    (.unreadable "the header must have a \"rule\", or else the \"method\" \"kls\", \"akr\", \"timed\" or \"relaxed\"")
  readable (parameters.isPerm (values.map (·.1)) && values.all (0 ≤ ·.2)) "\"params\" does not fit the method"
  readable (values.lookup "lambda" != some 0) "lambda must be positive"
  return (name, ← readRuleText text values)

def readHeader (line : String) : Checked Header := do
  let json ← expect (Json.read line) (.unreadable "the header is not JSON")
  readable ((json.field "kind").bind (·.text) == "every-graph") "it is not a certificate of the kind \"every-graph\""
  let version ← readCount 2 json "version"
  let some (.bool rooted) := json.field "rooted" | throw (.unreadable "\"rooted\" must be true or false")
  let pairs ← readCount (if rooted then 9 else 5) json "pairs"
  let texts ← expect (do (← (← json.field "claims").items).mapM (·.text))
    (.unreadable "\"claims\" must be a list of texts")
  readable (!texts.isEmpty && texts.all (·.length ≤ 2000))
    "there must be a claim, and each must be up to 2,000 characters"
  let newWords := ["implies", "min", "max", "forestCost", "unjoined", "overload"]
  for text in texts do
    readable (version = 2 || !newWords.any (tokens text).contains) s!"{quote text} needs version 2"
  let (method, rule) ← readRule (json.field "method") (if version = 2 then json.field "rule" else none)
    ((json.field "params").getD (.object []))
  rule.validate pairs
  let part := (json.field "shard").getD (.object [("index", .number 1), ("count", .number 1)])
  let shards ← readCount 999999 part "count"
  return ⟨texts, pairs, rooted, method, rule, ← readCount shards part "index", shards⟩

/-- The claim starts at 0 pairs if it can be read there, and else at the fewest that it needs. -/
def Header.claim (header : Header) (text : String) : Checked Claim := do
  let (hypotheses, conclusion) ← Parser.claim.whole text
  let least := (((hypotheses ++ conclusion).flatMap (·.excesses)).map (·.leastPairs)).foldl max 1
  readable (least ≤ header.pairs) s!"{quote text} names a player that is beyond \"pairs\""
  let claim : Claim := ⟨hypotheses, conclusion, header.rule, least, header.pairs, header.rooted⟩
  return if (claim.violations 0).isOk then { claim with least := 0 } else claim

end Moatcheck
