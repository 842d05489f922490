/** Made up, with values that the default rules hide, a near miss, two that they miss, and one that they need not hide. */
export const SAMPLE = `09:14:02 INFO  sign-in by ida.frost@example.com from 203.0.113.42
09:14:05 INFO  GET /basket?cartToken=c7f3a9e1b2&page=2 200 18ms
09:14:11 INFO  paid with 4111 1111 1111 1111, cvv=864
09:14:11 INFO  parcel 4111111111111112 is on its way
09:14:20 INFO  renewal for MBR-204817 is due
{"level":"info","event":"profile.saved","firstName":"Ida","lastName":"Frost","lockerCode":"7741"}
09:15:03 WARN  no answer on +44 20 7946 0958, will retry
09:15:09 INFO  payout to GB82 WEST 1234 5698 7654 32 queued
09:15:31 INFO  renewal for MBR-377052 is due
09:16:40 ERROR cannot reach postgres://shop:Plover-Dune-52@db.example.com/orders
{"level":"warn","user":"tom.reed@example.org","attempt":3,"password":"Wren-Harbour-7"}
09:17:12 INFO  GET /health 200 2ms
`;
