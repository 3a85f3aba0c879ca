<script lang="ts">
  import { onMount } from 'svelte'
  import { fieldsOf } from '../../../shared/issuer/claim-fields.ts'
  import type { CardDesign, MemberDetails } from '../../../shared/members/members.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import CardLink from './CardLink.svelte'
  import MemberButtons from './MemberButtons.svelte'
  import MemberForm from './MemberForm.svelte'
  import { dayText, fieldLabel, nameText, STATES, valueText } from './wording.ts'

  interface Props {
    id: string
    designs: CardDesign[]
    onchange: () => void
    onclose: () => void
  }

  const { id, designs, onchange, onclose }: Props = $props()

  const details = new Resource(() => staff.call('GET /v1/members/:id', { id }))
  const design = $derived(designs.find((one) => one.id === details.value?.designId))
  let isEditing = $state(false)

  function changed(member: MemberDetails): void {
    isEditing = false
    details.set(member)
    onchange()
  }

  function close(): void {
    onchange()
    onclose()
  }

  onMount(() => details.poll(2000))
</script>

<Dialog bind:open={() => true, close} title={details.value ? nameText(details.value) : m.members_title()}>
  <Loaded resource={details}>
    {#snippet children(member)}
      {#if isEditing && design}
        <MemberForm {design} {member} onsave={changed} />
        <div><Button variant="quiet" onclick={() => (isEditing = false)}>{m.common_cancel()}</Button></div>
      {:else}
        {@const fields = fieldsOf(member.claims)}
        <div class="line" role="status">
          <span>{design?.name}</span>
          <Badge tone={STATES[member.state].tone}>{STATES[member.state].label()}</Badge>
        </div>
        {#if details.error}<Notice tone="warning">{details.error}</Notice>{/if}
        {#if member.link && design?.claims}<CardLink {member} link={member.link} onchange={changed} />{/if}
        {#if fields.length > 0}
          <dl>
            {#each fields as field, index (index)}
              <dt>{fieldLabel(field)}</dt>
              <dd><bdi>{valueText(field)}</bdi></dd>
            {/each}
          </dl>
        {:else}
          <Notice>{m.members_details_lost({ session: member.cards[0]?.session ?? '' })}</Notice>
        {/if}
        {#if member.cards.length > 0}
          <ul aria-label={m.members_cards()}>
            {#each member.cards as { session, issuedAt, expiresAt, state } (session)}
              <li class="line">
                <span>
                  {issuedAt ? m.members_issued({ day: dayText(issuedAt) }) : m.members_issued_earlier()}
                  {#if expiresAt}· {m.members_until({ day: dayText(expiresAt) })}{/if}
                </span>
                <span>{STATES[state].label()}</span>
              </li>
            {/each}
          </ul>
        {/if}
        <MemberButtons
          {member}
          hasDesign={!!design?.claims}
          onedit={() => (isEditing = true)}
          onchange={changed}
          onerase={close}
        />
      {/if}
    {/snippet}
  </Loaded>
</Dialog>

<style>
  .line {
    display: flex;
    gap: 0.75rem;
    align-items: center;
    justify-content: space-between;
    color: var(--ink-soft);
  }
  dl,
  ul {
    display: grid;
    gap: 0.35rem 1rem;
    margin: 0;
    padding: 0.75rem 1rem;
    border-radius: var(--radius);
    background: var(--page);
    font-size: 0.9rem;
  }
  dl {
    grid-template-columns: fit-content(50%) minmax(0, 1fr);
    overflow-wrap: anywhere;
  }
  dt {
    color: var(--ink-soft);
  }
  dd {
    margin: 0;
  }
</style>
