import Lean.Data.Json.Parser
import Lean.Data.Json.FromToJson.Basic
import Moatcheck.Checker.Proof
import Moatcheck.Reading.Claims

/-! The first line of a certificate. -/
namespace Moatcheck
open Lean (Json)

structure Header where
  (texts : List String) (pairs : Nat) (rooted : Bool) (method : String) (rule : Rule) (shard shards : Nat)
  deriving DecidableEq

def readCount (most : Nat) (object : Json) (field : String) : Checked Nat :=
  let whole := match object.getObjValD field with
    | .num n => if n.mantissa % 10 ^ n.exponent = 0 then some (n.mantissa / 10 ^ n.exponent).toNat else none
    | _ => none
  expect (whole.filter fun n => 1 ≤ n && n ≤ most) (.unreadable s!"\"{field}\" must be a whole number from 1 to {most}")

def readRule (method : String) (params : Json) : Checked Rule := do
  let given ← expect params.getObj?.toOption (.unreadable "\"params\" is not a JSON object")
  let parameter (name : String) : Checked Rat :=
    expect (do
      let text ← (params.getObjValD name).getStr?.toOption
      guard (!text.startsWith "-")
      readFraction 200 text.toList) (.unreadable s!"\"params\" must give {name} as a string such as \"1/2\"")
  let (rule, count) : Rule × Nat ← match method with
    | "kls" => pure (kls, 0)
    | "akr" => pure (akr, 0)
    | "timed" => pure (⟨some (← parameter "lambda"), ← parameter "epsilon"⟩, 2)
    | "relaxed" => pure (⟨none, ← parameter "epsilon"⟩, 1)
    | _ => throw (.unreadable "\"method\" must be \"kls\", \"akr\", \"timed\" or \"relaxed\"")
  readable (given.size = count) "\"params\" does not fit the method"
  readable (rule.lambda != some 0) "lambda must be positive"
  return rule

def readHeader (line : String) : Checked Header := do
  let json ← expect (Json.parse line).toOption (.unreadable "the header is not JSON")
  let field (name : String) := (json.getObjVal? name).toOption
  readable (json.getObjValD "kind" == .str "every-graph") "it is not a certificate of the kind \"every-graph\""
  let version ← readCount 2 json "version"
  readable (version = 1 || (field "rule").isNone) "the verified checker does not cover rules in one line"
  let rooted ← expect (json.getObjValD "rooted").getBool?.toOption (.unreadable "\"rooted\" must be true or false")
  let pairs ← readCount (if rooted then 9 else 5) json "pairs"
  let texts ← expect ((json.getObjValAs? (List String) "claims").toOption.filter (!·.isEmpty))
    (.unreadable "\"claims\" must list at least one claim")
  readable (texts.all (·.length ≤ 2000)) "a claim must be up to 2,000 characters"
  let method := (json.getObjValD "method").getStr?.toOption.getD ""
  let rule ← readRule method ((field "params").getD (.mkObj []))
  let part := (field "shard").getD (.mkObj [("index", 1), ("count", 1)])
  let shards ← readCount 999999 part "count"
  return ⟨texts, pairs, rooted, method, rule, ← readCount shards part "index", shards⟩

/-- The claim starts at 0 pairs if it can be read there, and else at the fewest that it needs. -/
def Header.claim (header : Header) (text : String) : Checked Claim := do
  let comparisons ← readComparisons text
  let least := ((comparisons.flatMap (·.excesses)).map (·.leastPairs)).foldl max 1
  readable (least ≤ header.pairs) s!"{quote text} names a player that is beyond \"pairs\""
  let claim : Claim := ⟨comparisons, header.rule, least, header.pairs, header.rooted⟩
  return if { claim with least := 0, most := 0 }.goals.isOk then { claim with least := 0 } else claim

end Moatcheck
