/** A made-up request body. Every value of it must be hidden. */
export const BODY = {
  email: 'maren.tolk@example.org',
  password: 'Heron quilt-83',
  full_name: 'Maren Tolkmitt',
  phone: '(415) 555-0173',
  card_number: '5555555555554444',
  cvv: '7391',
  ssn: '536-90-4318',
  date_of_birth: '1984-03-27',
};

/** A second row, with the characters that each library quotes in its own way. */
export const OTHER = {
  email: 'dara.okeefe@example.net',
  password: `Lark's "Fen", (Oxbow)?`,
  full_name: "Dara O'Keefe",
  phone: '020 7946 0321',
  card_number: '4012888888881881',
  cvv: '862',
  ssn: '529-41-7706',
  date_of_birth: '1991-11-08',
};

/** Values stored beside them, which must stay. */
export const HARMLESS = { state: 'trialing', plan: 'team-annual' };

// Quoting can change a value with punctuation, so its parts are looked for.
const PARTS = ['Heron', 'quilt-83', 'Tolkmitt', 'Lark', 'Oxbow', 'Keefe'];
export const PLANTED = [...Object.values(BODY), ...Object.values(OTHER), ...PARTS];
