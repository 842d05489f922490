import { texts } from '../table.js';

// ´ stands for a backtick.
texts(String.raw`
  INSERT INTO u (id, password, plan) VALUES (1, '«x y»', 'gold'), (2, md5('«it''s»'), 'free')
  insert into ´u´ (´cvv´, ´password´) values ('‹cvv:737›', '«a\'b»') - ER_DUP_ENTRY (code 5)
  insert into u (cvv, plan) select '‹cvv:737›' as cvv, 'a' as plan union all select '‹cvv:862›' as cvv, 'b' as plan
  INSERT INTO [u] ([plan], [password]) OUTPUT INSERTED.[id] VALUES (N'gold', N'«abc»')
  insert into u values («7», '«abc»', ‹cvv:737›, '4111111111111111')
  insert into customers (name, plan) values ('«Ida Frost»', 'Gold Plus')
  insert into products (name, plan) values ('Blue Shirt', 'gold')
  update u set password = "«abc»", plan = "gold" where id = 3
  UPDATE u SET password = CASE WHEN id = 1 THEN '«abc»' ELSE '«def»' END, plan = 'x'
  UPDATE u SET password = $$«a'b»$$ /* retry */, plan = 'x'
  SELECT 1 FROM u WHERE lower(u.last_name) = lower('«Frost»') AND plan = 'gold' LIMIT 10
  select 1 from u where dob between '«1984-01-01»' and '«1985-01-01»' and seats > 5
  select 1 from u where api_key not in ('«a»', '«b»') or last_name like '«Fro%»'
  select 1 from u where (plan, password) in (('gold', '«a»'), ('free', '«b»'))
  select 1 from u where '«abc»' = password and profile->>'ssn' = '«123»' and x = 5
  select 1 from u where (profile#>>'{login,password}') = '«abc»'
  CALL add_customer('«Ida Frost»', '4111111111111111', '‹cvv:737›')
  select 1 from u where password = $1 failed after 30 ms
  select "id", "email", "password" from "u" where "u"."email" = "v"."email"
  INSERT INTO "u" ("id","street","api_key","plan") VALUES (DEFAULT,$1,$2,$3)
  UPDATE [u] SET [password] = @0, [email] = @p1, token = :token, pin = ? WHERE secret = old_secret
  insert into u (id, email) values ($1, $2) on conflict (id) do update set email = EXCLUDED.email⏎ORA-01920 follows
  INSERT⏎INTO⏎u (id,⏎ password)⏎VALUES⏎(1, '«abc»')
  INSERT u (plan, cvv) VALUES ('gold', ‹cvv:737›)
  INSERT INTO u (id, password) SELECT * FROM unnest(ARRAY[1], ARRAY['«abc»'])
  UPDATE u SET (password, plan) = ('«abc»', 'gold') WHERE id = 3
  select 1 from u where '«abc»' = password
  select 1 from u where last_name LIKE N'«Fro%»'
  select 1 from u where last_name IN('«Frost»','«Lind»')
  select 1 from u where last_name similar to '«Fro%»' and plan = 'gold'
  select 1 from u where password is not distinct from '«abc»' and plan = 'gold'
  select 1 from u where password collate utf8_bin = '«abc»'
  EXECUTE login('«ida»', '«abc»')
  exec sp_executesql N'«UPDATE u SET password = @p0»', N'«@p0 nvarchar(50)»', @p0=N'«abc»'
  INSERT INTO "u" ("plan", "api_key") VALUES ($1, $2)  [["plan", "gold"], ["api_key", "«abc»"]]
  select 1 from u failed with password=«hunter2»
  query: UPDATE u SET password = $2 WHERE id = $1 -- PARAMETERS: [64,"«abc»"]
  update u set cvv = @0, plan = @1 -- PARAMETERS: [‹cvv:737›,"gold"]
  Executing (default): UPDATE "u" SET "password"=$1,"plan"=$2; "«abc»", "gold"
  Executing (default): UPDATE ´u´ SET ´password´=$1,´plan´=$2; {"$1":"«abc»","$2":"gold"}
  Failed query: insert into u (plan, password) values ($1, $2)⏎params: gold,«abc»⏎caused by: x
  Failed query: insert into u (plan, password) values ($1, $2)⏎params: «gold»,«a»,«b»
  [SQL: INSERT INTO u (password, plan) VALUES (?, ?)]⏎[parameters: ('«abc»', 'gold')]
  execute: select 1 from u where token = $1 and plan = $2⏎DETAIL:  parameters: $1 = '«abc»', $2 = 'gold'
  UPDATE u SET password = $1 WHERE phone = ANY($2) [ ´«a'b", c»´, [ '«020 7946 0321»' ] ]
  query: CALL login(?, ?) -- PARAMETERS: ["«ida»","«abc»"]
  WITH x AS (INSERT INTO u (password) VALUES ($1)) -- once⏎SELECT * FROM x [ '«abc»' ]
  INSERT INTO [u] ([plan], [email]) VALUES (N'gold', N'«ida@example.org»')
  Params: ["«abc»","4111111111111111","‹cvv:737›"]
  { bindings: [ '«abc»', 'gold' ], sql: 'update u set password = ?, plan = ?' }
  {"sql":"update u set password = :p, plan = :q","replacements":{"p":"«abc»","q":"gold"}}
  {"query":"insert into u(password, at) values($1,$2)","params":"[\"«abc»\",2026-01-05 09:00:00 UTC]"}
  {"query":{"page":"2"},"params":{"id":"7"}}
  DECLARE @password NVARCHAR(50) = N'«swordfish»';
  DECLARE @plan NVARCHAR(50) = N'gold', @cvv INT = ‹cvv:737›;
  UPDATE users SET profile = JSON_SET(profile, '$.password', '«swordfish»', '$.plan', 'gold') WHERE id = 7
  INSERT INTO u (id, doc) VALUES (1, json_build_object('plan', 'gold', 'cvv', '‹cvv:737›', 'kind', 'password', 'n', 2))
  UPDATE u SET data = jsonb_set(data, '{lastName}', $1) WHERE id = $2 -- PARAMETERS: ["«Farrow»",7]
  INSERT INTO c (first_name, status) SELECT * FROM unnest($1::"text"[], $2::"text"[]) -- PARAMETERS: ["«Odile»","open"]
  SELECT 1 FROM settings WHERE label IN ('password', 'ssn2')
`);
