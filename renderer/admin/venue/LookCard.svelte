<script lang="ts">
  import { branding } from '../../ui/branding.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import LogoChoice from './LogoChoice.svelte'
  import LookPreview from './LookPreview.svelte'

  const STANDARD = '#2f3fbf'

  let typed = $state(branding.current?.colour ?? STANDARD)
  let logoTile = $state(branding.current?.logoTile ?? true)
  const colour = $derived(
    `#${/^\s*#?([\da-f]{6})\s*$/i.exec(typed)?.[1]?.toLowerCase() ?? STANDARD.slice(1)}`,
  )

  const edit = new Edit(() => ({ colour: colour === STANDARD ? null : colour, logoTile }))

  async function save(): Promise<void> {
    branding.set(await edit.save((body) => staff.call('PATCH /v1/branding', { body })))
  }
</script>

<Card title={m.branding_title()}>
  <LookPreview {colour} />
  <LogoChoice />
  <Form submitLabel={m.branding_apply()} successText={m.branding_applied()} onsubmit={save}>
    {#if branding.current?.logoUrl}
      <Switch label={m.branding_tile()} hint={m.branding_tile_hint()} bind:checked={logoTile} />
    {/if}
    <div>
      <input
        type="color"
        aria-label={m.branding_pick()}
        bind:value={() => colour, (picked) => (typed = picked)}
      />
      <Field
        label={m.branding_colour()}
        bind:value={typed}
        required
        pattern={String.raw`\s*#?[\da-fA-F]{6}\s*`}
        title={STANDARD}
        size={9}
      />
      {#if colour !== STANDARD}<Button onclick={() => (typed = STANDARD)}>
          {m.branding_standard()}
        </Button>{/if}
    </div>
    <small>{m.branding_colour_hint()}</small>
  </Form>
</Card>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem;
    align-items: end;
  }
  input {
    width: 3.5rem;
    height: 2.75rem;
    padding: 0.2rem;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    cursor: pointer;
  }
  small {
    color: var(--ink-soft);
  }
</style>
