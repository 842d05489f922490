import { texts } from '../table.js';

// ´ stands for a backtick.
texts(String.raw`
  Variable "$input" got invalid value "«a \"b\", c»" at "input.password"; Int cannot represent non-integer value: "«a \"b\", c»"
  Boolean cannot represent a non boolean value: "«abc def»"
  password: Cast to Boolean failed for value "«a "b", c»" (type string) at path "password" for model "U", plan: Cast to Number failed for value "gold" (type string) at path "plan"
  failed: password: Path ´password´ (´«abc»´) is shorter than the minimum (8)., plan: ´zzz´ is not a valid enum value for path ´plan´.
  String or binary data would be truncated in table 'app.dbo.u', column 'cvv'. Truncated value: '‹cvv:7391›'.
  Cannot insert duplicate key row in object 'dbo.u' with unique index 'ix_1'. The duplicate key value is («536228741»).
  Path ´password´ is invalid («abc»).
  [⏎  'cvv must be a ´boolean´ type, but the final value was: ´"‹cvv:7391›"´.',⏎  'state must be a ´boolean´ type, but the final value was: ´"new"´.'⏎]
  "password" with value "«abc»" fails to match the required pattern: /x/
  Invalid type: Expected boolean but received "«abc def»"⏎  → at password
  1 validation error for User⏎password⏎  String should be longer [type=too_short, input_value='«abc»', input_type=str]
  Duplicate entry '«abc»' for key 'users.api_key_unique'
  Duplicate entry '7' for key 'users.PRIMARY'
  Incorrect date value: '«1984-13-01»' for column 'dob' at row 1
  password: rejected value «[abc]»; codes
  Account validation failed: phone: Path ´phone´ is required.
  db.password: must be 32 characters: value was "«swordfish»"
  Invalid format: Expected /^x$/ but received "«536904127»"
`);
