<script lang="ts">
  import { untrack } from 'svelte'
  import { type ClaimField, claimsOf, fieldsOf, labelOf } from '../../../shared/issuer/claim-fields.ts'
  import { filledWith, meaningOfField } from '../../../shared/members/holder.ts'
  import type { CardDesign, MemberDetails } from '../../../shared/members/members.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import { fieldLabel, reworded } from './wording.ts'

  interface Props {
    design: CardDesign
    /** Missing for a new member. */
    member?: MemberDetails
    onsave: (saved: MemberDetails) => void
  }

  const { design, member, onsave }: Props = $props()

  /** A sample's name or number is one made-up person's, so it is not offered. */
  function firstFields(): ClaimField[] {
    const designed = fieldsOf(design.claims ?? {}).map((field) =>
      member || meaningOfField(field) ? { ...field, text: '' } : field,
    )
    const all = [...designed, ...fieldsOf(member?.claims ?? {})]
    return [...new Map(all.map((field) => [labelOf(field), field])).values()]
  }

  const fields = $state(untrack(firstFields))
  const hasEmailClaim = fields.some((field) => meaningOfField(field) === 'email')
  const isRequired = (field: ClaimField): boolean => ['name', 'number'].includes(meaningOfField(field) ?? '')
  const isFixed = (field: ClaimField): boolean =>
    meaningOfField(field) === 'number' && !!member?.number && member.cards.length > 0
  let email = $state(untrack(() => member?.email ?? ''))

  async function save(): Promise<void> {
    const filled = fields.map((field) => filledWith(field, field.text.trim()))
    const claims = claimsOf(
      filled.filter(({ kind, text }) => kind === 'switch' || text),
      (field) => {
        throw new Error(m.members_wrong_kind({ name: fieldLabel(field) }))
      },
    )
    const body = { claims, email: (!hasEmailClaim && email.trim()) || undefined }
    const saving = member
      ? staff.call('PUT /v1/members/:id', { id: member.id, body })
      : staff.call('POST /v1/card-designs/:id/members', { id: design.id, body })
    onsave(await saving.catch(reworded))
  }
</script>

<Form submitLabel={member ? m.common_save() : m.members_make_card()} onsubmit={save}>
  {#each fields as field (field)}
    {#if field.kind === 'switch'}
      <Switch label={fieldLabel(field)} bind:checked={field.on} />
    {:else}
      <Field
        label={fieldLabel(field)}
        hint={isFixed(field) ? m.members_number_stays() : undefined}
        required={isRequired(field)}
        readonly={isFixed(field)}
        bind:value={field.text}
      />
    {/if}
  {/each}
  {#if !hasEmailClaim}
    <Field
      type="email"
      name="email"
      label={m.members_email()}
      hint={m.members_email_hint()}
      bind:value={email}
    />
  {/if}
  {#if member}<p>{m.members_edit_hint()}</p>{/if}
</Form>
