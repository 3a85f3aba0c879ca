// The people are made up. The headers are written from memory of each kind of shop or form, not from real files.
const [K1, K2, K3] = ['k7f2m9x4q1w8', 'z3p8d5n2v6r1', 'b9t4h1c7j5y2']

/** Each export, who gets in as `name | email | tier | barcode | places`, and why the other rows do not. */
export const EXPORTS = {
  'a conference with registration states': {
    text: `ID,Name,Email Address,Registration state,Price,Checked in
1,Ada King,ada@example.org,Completed,€20.00,No
2,Bo Lund,bo@example.org,Withdrawn,€20.00,No
3,Cy Moss,cy@example.org,Awaiting payment,€20.00,No
4,Di Park,di@example.org,Rejected,€20.00,No`,
    guests: ['Ada King | ada@example.org |  |  | 1'],
    skipped: ['not_coming', 'unpaid', 'unapproved'],
  },
  'orders with a flag for the cancelled': {
    text: `Order ID,Name,Email,Event name,Order cancelled
51,Ada King,ada@example.org,Ball,0
52,Bo Lund,bo@example.org,Ball,1`,
    guests: ['Ada King | ada@example.org |  |  | 1'],
    skipped: ['cancelled'],
  },
  'a web shop': {
    text: `Name,Email,Financial Status,Fulfillment Status,Total,Lineitem quantity,Lineitem name,Billing Name,Cancelled at,Refunded Amount
#11,ada@example.org,paid,unfulfilled,60.00,3,Stalls,Ada King,,0.00
#12,bo@example.org,refunded,fulfilled,20.00,1,Stalls,Bo Lund,,20.00
#13,cy@example.org,paid,fulfilled,20.00,1,Stalls,Cy Moss,2027-01-05 10:00:00 +0100,0.00`,
    guests: ['Ada King | ada@example.org | Stalls |  | 3'],
    skipped: ['refunded', 'cancelled'],
  },
  'tickets numbered within their order': {
    text: `First name,Last name,Order id,Ticket no.,Ticket type,Buyer email,QR code data
Ada,King,HX7Q2B9C,1,General,ada@example.org,"{""_id"":""77aa01""}"
Bo,Lund,HX4D8E1F,1,General,bo@example.org,"{""_id"":""77aa02""}"`,
    guests: [
      'Ada King | ada@example.org | General | {"_id":"77aa01"} | 1',
      'Bo Lund | bo@example.org | General | {"_id":"77aa02"} | 1',
    ],
    skipped: [],
  },
  'tickets and reservations with random ids': {
    text: `ReservationID,ID,Category,Status,Full Name,E-Mail,Locked
5d1c9e20-3b7f-4a18-8c42-6f0e1a2b3c01,9a4e7b13-6c2d-4f85-b1e0-7d3c5a9f2e01,Standard,ACQUIRED,Ada King,ada@example.org,false
5d1c9e20-3b7f-4a18-8c42-6f0e1a2b3c02,9a4e7b13-6c2d-4f85-b1e0-7d3c5a9f2e02,Standard,TO_BE_PAID,Bo Lund,bo@example.org,false`,
    guests: ['Ada King | ada@example.org | Standard | 9a4e7b13-6c2d-4f85-b1e0-7d3c5a9f2e01 | 1'],
    skipped: ['unpaid'],
  },
  'a plug-in with an id and a security code': {
    text: `Ticket,Ticket ID,Security Code,Order Status,Purchaser Name,Ticket Holder Name,Purchaser Email Address,Ticket Holder Email Address
General,40901,${K1},Completed,Pat Cole,Ada King,pat@example.org,ada@example.org
General,40902,${K2},Completed,Pat Cole,,pat@example.org,
General,40903,${K3},On hold,Pat Cole,Cy Moss,pat@example.org,cy@example.org`,
    guests: [
      `Ada King | ada@example.org | General | ${K1} | 1`,
      `Pat Cole | pat@example.org | General | ${K2} | 1`,
    ],
    skipped: ['unpaid'],
  },
  'an English form': {
    text: `Timestamp,What is your name?,Your e-mail,Mobile,Can you make it?,I accept the cancellation policy,How many tickets do you need?
2027/01/04 7:01:33,Ada King,ada@example.org,07700900001,"Yes, I'll be there",Yes,2
2027/01/04 7:05:00,Bo Lund,bo@example.org,07700900002,"Sorry, can't make it",Yes,1`,
    guests: ['Ada King | ada@example.org |  |  | 2'],
    skipped: ['not_coming'],
  },
  'a German form': {
    text: `Zeitstempel;Wie heißt du?;Deine E-Mail-Adresse;Handynummer;Nimmst du an der Feier teil?;Anzahl Personen
04.01.2027 19:01;Ada King;ada@example.org;015100000001;Ja, gerne;2
04.01.2027 19:05;Bo Lund;bo@example.org;015100000002;Leider nicht;1`,
    guests: ['Ada King | ada@example.org |  |  | 2'],
    skipped: ['not_coming'],
  },
  'a French association': {
    text: `Référence commande;Statut de la commande;Nom participant;Prénom participant;Nom payeur;Prénom payeur;Email payeur;Moyen de paiement;Tarif;Numéro de billet
8101;Validé;King;Ada;Cole;Pat;pat@example.org;Carte bancaire;Plein tarif;73019284
8102;Remboursé;Lund;Bo;Cole;Pat;pat@example.org;Carte bancaire;Réduit;73019377`,
    guests: ['Ada King | pat@example.org | Plein tarif | 73019284 | 1'],
    skipped: ['refunded'],
  },
  'a Spanish form': {
    text: `Marca temporal,¿Cuál es tu nombre?,Tu correo,Teléfono,¿Asistirás?,¿Cuántas entradas?
4/1/2027 19:01,Ada King,ada@example.org,600000001,Sí,4
4/1/2027 19:02,Bo Lund,bo@example.org,600000002,No podré ir,1`,
    guests: ['Ada King | ada@example.org |  |  | 4'],
    skipped: ['not_coming'],
  },
  'a Swedish shop': {
    text: `Evenemang,Förnamn,Efternamn,E-post,Mobilnummer,Biljettyp,Avbokad
Bal,Ada,King,ada@example.org,070-0000001,Ordinarie,Nej
Bal,Bo,Lund,bo@example.org,070-0000002,Student,Ja`,
    guests: ['Ada King | ada@example.org | Ordinarie |  | 1'],
    skipped: ['cancelled'],
  },
  'a Dutch shop': {
    text: `Bestelnummer;Voornaam;Achternaam;E-mailadres;Telefoonnummer;Ticketsoort;Streepjescode;Betaalstatus
7001;Ada;King;ada@example.org;0600000001;Regulier;${K1};Betaald
7002;Bo;Lund;bo@example.org;0600000002;Regulier;${K2};Terugbetaald
7003;Cy;Moss;cy@example.org;0600000003;Regulier;${K3};Niet betaald`,
    guests: [`Ada King | ada@example.org | Regulier | ${K1} | 1`],
    skipped: ['refunded', 'unpaid'],
  },
  'an Italian shop': {
    text: `Numero ordine;Nome;Cognome;Indirizzo email;Cellulare;Tipo di biglietto;Codice a barre;Stato
301;Ada;King;ada@example.org;3300000001;Intero;8830192847561;Confermato
302;Bo;Lund;bo@example.org;3300000002;Ridotto;1920384756102;Annullato`,
    guests: ['Ada King | ada@example.org | Intero | 8830192847561 | 1'],
    skipped: ['cancelled'],
  },
  'a Polish shop': {
    text: `Lp.;Imię;Nazwisko;Adres e-mail;Rodzaj biletu;Kod biletu;Status płatności;Numer zamówienia
1;Ada;King;ada@example.org;Normalny;${K1};Opłacone;Z-101
2;Bo;Lund;bo@example.org;Ulgowy;${K2};Nieopłacone;Z-102`,
    guests: [`Ada King | ada@example.org | Normalny | ${K1} | 1`],
    skipped: ['unpaid'],
  },
  'a Czech shop': {
    text: `Jméno a příjmení;Telefon;Typ vstupenky;Počet;Stav objednávky
Ada King;+420 600 000 001;Základní;2;Zaplaceno
Bo Lund;+420 600 000 002;Základní;1;Stornováno`,
    guests: ['Ada King |  | Základní |  | 2'],
    skipped: ['cancelled'],
  },
  'a Finnish form': {
    text: `Etunimi;Sukunimi;Sähköposti;Puhelinnumero;Osallistutko?
Ada;King;ada@example.org;0400000001;Kyllä
Bo;Lund;bo@example.org;0400000002;En osallistu`,
    guests: ['Ada King | ada@example.org |  |  | 1'],
    skipped: ['not_coming'],
  },
  'a Portuguese shop': {
    text: `Nome;Apelido;Telemóvel;Tipo de bilhete;Código do bilhete;Estado do pagamento
Ada;King;910000001;Geral;${K1};Pago
Bo;Lund;910000002;Geral;${K2};Pendente`,
    guests: [`Ada King |  | Geral | ${K1} | 1`],
    skipped: ['unapproved'],
  },
  'a Danish shop': {
    text: `Ordrenr;Navn;Mobil;Billettype;Antal;Stregkode;Refunderet
11;Ada King;20000001;Voksen;1;55019283;Nej
12;Bo Lund;20000002;Voksen;1;55019301;Ja`,
    guests: ['Ada King |  | Voksen | 55019283 | 1'],
    skipped: ['refunded'],
  },
  'a Hungarian shop': {
    text: `Vezetéknév;Keresztnév;E-mail cím;Jegytípus;Vonalkód;Állapot
King;Ada;ada@example.org;Teljes árú;${K1};Fizetve
Lund;Bo;bo@example.org;Teljes árú;${K2};Lemondva`,
    guests: [`Ada King | ada@example.org | Teljes árú | ${K1} | 1`],
    skipped: ['cancelled'],
  },
  'a Greek shop': {
    text: `Ονοματεπώνυμο,Τηλέφωνο,Τύπος εισιτηρίου,Κωδικός εισιτηρίου,Κατάσταση
Ada King,6900000001,Κανονικό,${K1},Πληρώθηκε
Bo Lund,6900000002,Κανονικό,${K2},Ακυρώθηκε`,
    guests: [`Ada King |  | Κανονικό | ${K1} | 1`],
    skipped: ['cancelled'],
  },
  'a Ukrainian shop': {
    text: `Ім'я,Прізвище,Телефон,Тип квитка,Штрих-код,Статус
Ada,King,380000000001,Стандарт,${K1},Оплачено
Bo,Lund,380000000002,Стандарт,${K2},Скасовано`,
    guests: [`Ada King |  | Стандарт | ${K1} | 1`],
    skipped: ['cancelled'],
  },
  'a Welsh list, whose headers are unknown': {
    text: `Enw,Cyfeiriad,Ffôn,Math,Cyfrinach,Sefyllfa
Ada King,ada@example.org,07700900001,Standard,${K1},Paid
Bo Lund,bo@example.org,07700900002,VIP,${K2},Refunded`,
    guests: [`Ada King | ada@example.org | Standard | ${K1} | 1`],
    skipped: ['refunded'],
  },
  'a payment provider': {
    text: `Payment ID,Customer ID,Customer Name,Customer Email,Amount,Amount Refunded,Status
pi_${K1},cus_${K2},Ada King,ada@example.org,20.00,0.00,succeeded
pi_${K3},cus_${K1},Bo Lund,bo@example.org,20.00,20.00,succeeded`,
    guests: ['Ada King | ada@example.org |  |  | 1'],
    skipped: ['refunded'],
  },
}
