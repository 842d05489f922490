import { texts } from '../table.js';

texts(String.raw`
  ACL SETUSER app on >«abc» ~* +@all
  1712.1 [0 127.0.0.1:5] "HSET" "user:7" "password" "«abc»" "plan" "gold"
  hset user:7 plan gold cvv ‹cvv:737›
  *3␍⏎$4␍⏎AUTH␍⏎$3␍⏎app␍⏎$3␍⏎«abc»␍⏎
  hello ["3","AUTH","app","«abc»"]
  write command: 0 -> hset('c:3,password,«a, b»,cvv,‹cvv:737›,state,new')
  ERR unknown command 'HSETT', with args beginning with: 'c:1' 'password' '«abc»'
  { command: { name: 'hset', args: [ 'user:7', 'cvv', '‹cvv:737›', 'plan', 'x' ] } }
  {"command":{"name":"auth","args":["default","«abc»"]}}
  ["SET","user:7:password","«abc»"]
  ["SET","user:7:plan","gold"]
  {"scopes":["auth","read","write"]}
`);
