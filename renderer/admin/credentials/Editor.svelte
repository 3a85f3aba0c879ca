<script lang="ts">
  import { tick, untrack } from 'svelte'
  import type { CredentialConfig, Saved } from '../../../shared/issuer/issuance.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import CredentialCard from '../../ui/CredentialCard.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { type Catalogue, displayPath, previewOf } from './catalogue.ts'
  import ClaimFields from './ClaimFields.svelte'
  import { Draft } from './draft.svelte.ts'
  import TextAt from './fields/TextAt.svelte'
  import FormatFields from './FormatFields.svelte'
  import JsonEditor from './JsonEditor.svelte'
  import LookFields from './LookFields.svelte'
  import RuleCards from './RuleCards.svelte'

  interface Props {
    catalogue: Catalogue
    /** Missing for a new configuration. */
    credential?: CredentialConfig
    onimages: () => Promise<void>
    onclose: (saved?: Saved<CredentialConfig>) => unknown
  }

  const { catalogue, credential, onimages, onclose }: Props = $props()

  const BLANK = {
    config: {
      format: 'dc+sd-jwt',
      display: [{ locale: getLocale(), background_color: '#27308c', text_color: '#ffffff' }],
    },
    keyBinding: true,
    statusManagement: true,
  }
  const draft = new Draft(untrack(() => (credential ? { ...credential, createdAt: undefined } : BLANK)))

  let asJson = $state(false)
  let language = $state(0)
  let fields: HTMLElement

  const display = $derived(draft.get(`${displayPath(draft.document)}.${language}`))
  const preview = $derived(previewOf(display, draft.text('id') || m.configurations_new(), catalogue.images))

  function switchView(toJson: boolean): void {
    // Leaving the JSON editor would lose text that does not parse yet.
    if ([...fields.querySelectorAll('textarea')].every((area) => area.reportValidity())) asJson = toJson
    if (!display) language = 0
  }

  async function save(): Promise<void> {
    const id = draft.text('id')
    try {
      if (id !== credential?.id && catalogue.credentials.some((other) => other.id === id))
        draft.refuse('id', m.configurations_id_taken())
      const stored = (await staff.call('GET /issuer-management/credentials')).find(
        (one) => one.id === id && id === credential?.id,
      )
      await onclose(
        await draft.submit(stored, (body) => staff.call('POST /issuer-management/credentials', { body })),
      )
    } catch (error) {
      await tick()
      fields.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus()
      throw error
    }
  }
</script>

<header>
  <h2>{credential?.id ?? m.configurations_new()}</h2>
  <ButtonRow>
    <Button onclick={() => switchView(!asJson)}>
      {asJson ? m.configurations_as_form() : m.configurations_as_json()}
    </Button>
    <Button variant="quiet" onclick={() => onclose()}>{m.common_cancel()}</Button>
  </ButtonRow>
</header>

{#snippet beside()}
  <figure aria-label={m.configurations_preview()}>
    <CredentialCard display={preview} />
    <figcaption>{m.configurations_preview_hint()}</figcaption>
  </figure>
{/snippet}

<Form submitLabel={m.common_save()} onsubmit={save}>
  <div class="cards" bind:this={fields}>
    {#if asJson}
      <Card>
        <div class="split">
          <div class="cards"><JsonEditor {draft} /></div>
          {@render beside()}
        </div>
      </Card>
    {:else}
      <Card>
        <FieldRow>
          <TextAt
            {draft}
            path="id"
            label={m.configurations_id()}
            hint={m.configurations_id_hint()}
            required
            readonly={Boolean(credential)}
          />
          <TextAt {draft} path="description" label={m.configurations_note()} />
        </FieldRow>
        <FormatFields {draft} />
      </Card>
      <Card title={m.configurations_look()}>
        <div class="split">
          <div class="cards">
            <LookFields {draft} images={catalogue.images} bind:index={language} {onimages} />
          </div>
          {@render beside()}
        </div>
      </Card>
      <Card title={m.configurations_claims()}><ClaimFields {draft} /></Card>
      <RuleCards {draft} {catalogue} />
    {/if}
  </div>
</Form>

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem;
    align-items: center;
    justify-content: space-between;
  }
  h2 {
    font-size: 1.2rem;
    overflow-wrap: anywhere;
  }
  .cards,
  .split {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
    align-items: start;
  }
  figure {
    display: grid;
    gap: 0.6rem;
    margin: 0;
  }
  figcaption {
    color: var(--ink-soft);
    font-size: 0.85rem;
  }
  @media (width >= 66rem) {
    .split {
      grid-template-columns: minmax(0, 1fr) 19rem;
      gap: 1.5rem;
    }
    figure {
      position: sticky;
      top: 1rem;
    }
  }
</style>
