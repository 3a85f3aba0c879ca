import { z } from 'zod'
import { blankable, line } from '../base/fields.ts'
import { Answers, PaidBy } from '../door/steps.ts'
import { StaffAction, Verdict } from '../door/verdict.ts'

export const MAX_PRICES = 24
export const MAX_AMOUNT = 1_000_000_000
export const RECENT_SALES = 20

export const CURRENCIES = Intl.supportedValuesOf('currency')

const Currency = z
  .string()
  .refine((code) => CURRENCIES.includes(code), 'must be an ISO 4217 code, such as EUR')

const Amount = z
  .number()
  .int()
  .min(0)
  .max(MAX_AMOUNT)
  .describe("In the currency's minor units, such as cents.")

export const Price = z.object({
  name: line(60).describe('What its button says. A sale names its price by this.'),
  amount: Amount,
  tier: blankable(line(100)).describe("The tier of the passes that it sells, for the doors' rules."),
})
export type Price = z.infer<typeof Price>

export const PriceList = z.object({
  currency: Currency.describe('Also that of payment steps.'),
  doorMaySell: z.boolean().describe('Otherwise selling needs the role `passes:manage`.'),
  prices: z
    .array(Price)
    .max(MAX_PRICES)
    .superRefine((prices, context) => {
      for (const [index, { name }] of prices.entries()) {
        if (prices.findIndex((price) => price.name === name) < index)
          context.addIssue({
            code: 'custom',
            path: [index, 'name'],
            message: 'must differ from the other prices',
          })
      }
    }),
})
export type PriceList = z.infer<typeof PriceList>

export const NewSale = z.object({
  id: line(100).optional().describe('Made by the caller. Repeating it sells nothing more.'),
  price: line(60).describe("The price's name."),
  amount: Amount.optional().describe(
    'What the guest was asked for. If the price is now another, nothing is sold.',
  ),
  method: PaidBy,
  answers: Answers.optional(),
})
export type NewSale = z.infer<typeof NewSale>

export const Sale = z.object({
  id: z.string().describe('Also the id of its pass.'),
  lockId: z.string(),
  name: z.string().describe("The price's name."),
  amount: Amount,
  currency: z.string(),
  method: PaidBy,
  at: z.string(),
  by: z.string(),
  takenBack: StaffAction.optional(),
})
export type Sale = z.infer<typeof Sale>

export const SaleAnswer = z.object({
  verdict: Verdict,
  sale: Sale.optional().describe('Only if the guest was admitted.'),
})
export type SaleAnswer = z.infer<typeof SaleAnswer>

export const Takings = z.object({
  day: z.string().describe("The event's day, such as 2027-03-01."),
  lockId: z.string(),
  door: z.string().describe('Empty if the door has been removed.'),
  by: z.string(),
  currency: z.string(),
  walkUps: z.number(),
  payments: z.number().describe('How many payment steps were answered.'),
  takenBack: z.number().describe('How many sales were taken back. They are in no other figure.'),
  cash: z.number(),
  card: z.number(),
  unstated: z.number().describe('Payment steps that were answered without cash or card.'),
})
export type Takings = z.infer<typeof Takings>

export const CashUp = z.object({
  items: z.array(Takings).describe('One for each day, door, person and currency. The latest day is first.'),
  recent: z.array(Sale).describe(`The last ${RECENT_SALES} sales, newest first.`),
})
export type CashUp = z.infer<typeof CashUp>
