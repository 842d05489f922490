import { texts } from '../table.js';

texts(String.raw`
  GET /odata/Users?$filter=lastName eq '«O''Neil»' and plan eq 'gold'
  GET /odata/Users?$filter=lastName%20eq%20%27«Farrow»%27
  filter=lastName+sw+'«Far»'
  GET /scim/v2/Users?filter=name.familyName eq "«Farrow»"
  $filter=contains(lastName,'«Farrow»') and status ne 'closed'
  $filter=cvv eq '‹cvv:737›'
  expected password to equal '«swordfish»'
  changed lastName from "«Farrow»" to "«Okafor»"
  lastName changed from '«Farrow»' to '«Okafor»', plan changed from 'free' to 'gold'
  loaded secret from "vault" in 3ms
  token in "header" is missing
  moved file from "a.txt" to "b.txt"
`);
