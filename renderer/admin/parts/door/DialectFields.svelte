<script lang="ts" module>
  import type { DoorSettings } from '../../../../shared/door/doors.ts'
  import { DEFAULT_DRAFT_SETTINGS } from '../../../../shared/verifier/vp-links.ts'

  type Dialects = Pick<DoorSettings, 'dialect' | 'otherDialects' | 'drafts'>

  const DRAFTS = ['draft20', 'draft18'] as const

  /** A copy for a form to edit. */
  export function dialectsOf(door?: Dialects): Dialects {
    return {
      dialect: door?.dialect ?? '1.0',
      otherDialects: [...(door?.otherDialects ?? DRAFTS)],
      drafts: { ...(door?.drafts ?? DEFAULT_DRAFT_SETTINGS) },
    }
  }
</script>

<script lang="ts">
  import FieldRow from '../../../ui/FieldRow.svelte'
  import More from '../../../ui/More.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import Select from '../../../ui/Select.svelte'
  import Switch from '../../../ui/Switch.svelte'
  import TextArea from '../../../ui/TextArea.svelte'
  import Group from '../../../ui/Group.svelte'

  interface Props {
    settings: Dialects & Pick<DoorSettings, 'link'>
    /** Only a door that asks for a credential may accept a bare key instead. */
    asksCredential?: boolean
  }

  let { settings = $bindable(), asksCredential = false }: Props = $props()

  const verbatim = <Value extends string>(...values: Value[]): { value: Value; label: string }[] =>
    values.map((value) => ({ value, label: value }))
  const LINKS: { value: DoorSettings['link']; label: string }[] = [
    ...(['web', 'openid4vp', 'haip'] as const).map((value) => ({ value, label: m[`admin_link_${value}`]() })),
    ...(['haip-vp', 'av', 'openid', 'openid-vc', 'siopv2'] as const).map((value) => ({
      value,
      label: m.picker_link({ name: `${value}://` }),
    })),
    ...(['talao', 'altme'] as const).map((value) => ({
      value,
      label: m.picker_link({ name: m[`picker_${value}`]() }),
    })),
  ]
  const PASSING = (['value', 'reference'] as const).map((value) => ({
    value,
    label: m[`picker_by_${value}`](),
  }))
  const { drafts } = $derived(settings)
  const pickable = $derived(settings.link === 'web' ? DRAFTS.filter((one) => one !== settings.dialect) : [])
  const usesDrafts = $derived(
    settings.dialect !== '1.0' || pickable.some((one) => settings.otherDialects.includes(one)),
  )
  const takesKeys = $derived(asksCredential || drafts.responseType === 'id_token')

  function offer(draft: (typeof DRAFTS)[number], isOn: boolean): void {
    settings.otherDialects = DRAFTS.filter((one) =>
      one === draft ? isOn : settings.otherDialects.includes(one),
    )
  }

  // A switch that is hidden must not stay on.
  $effect(() => {
    if (drafts.responseType !== 'id_token') settings.drafts.acceptKeyAlone = false
    if (drafts.responseMode === 'direct_post') settings.drafts.encryptResponse = false
  })
</script>

<More label={m.rules_advanced()}>
  <Group title={m.picker_settings()}>
    <Select
      label={m.admin_link()}
      hint={m.admin_link_hint()}
      name="link"
      bind:value={settings.link}
      options={LINKS}
    />
    <Select
      label={m.picker_dialect()}
      hint={m.picker_dialect_hint()}
      bind:value={settings.dialect}
      options={[
        { value: '1.0', label: m.picker_dialect_current() },
        ...DRAFTS.map((value) => ({ value, label: m[`picker_dialect_${value}`]() })),
      ]}
    />
    {#each pickable as draft (draft)}
      <Switch
        label={m[`picker_offer_${draft}`]()}
        hint={m[`picker_offer_${draft}_hint`]()}
        bind:checked={() => settings.otherDialects.includes(draft), (isOn) => offer(draft, isOn)}
      />
    {/each}
    {#if usesDrafts}
      <More label={m.picker_details()}>
        <FieldRow>
          <Select
            label={m.picker_scheme()}
            bind:value={settings.drafts.clientIdScheme}
            options={verbatim('did', 'x509_san_dns', 'verifier_attestation', 'redirect_uri')}
          />
          {#if drafts.clientIdScheme === 'did'}
            <Select
              label={m.picker_did_method()}
              bind:value={settings.drafts.didMethod}
              options={verbatim('key', 'jwk')}
            />
          {/if}
        </FieldRow>
        {#if drafts.clientIdScheme === 'verifier_attestation'}
          <TextArea
            label={m.picker_attestation()}
            hint={m.picker_attestation_hint()}
            rows={4}
            bind:value={settings.drafts.attestation}
          />
        {/if}
        <FieldRow>
          <Select label={m.picker_request()} bind:value={settings.drafts.requestBy} options={PASSING} />
          <Select label={m.picker_definition()} bind:value={settings.drafts.definitionBy} options={PASSING} />
          <Select label={m.picker_metadata()} bind:value={settings.drafts.metadataBy} options={PASSING} />
        </FieldRow>
        <FieldRow>
          <Select
            label={m.picker_response_mode()}
            bind:value={settings.drafts.responseMode}
            options={verbatim('direct_post', 'direct_post.jwt')}
          />
          <Select
            label={m.picker_response_type()}
            bind:value={settings.drafts.responseType}
            options={verbatim('vp_token', 'id_token vp_token', ...(takesKeys ? (['id_token'] as const) : []))}
          />
        </FieldRow>
        {#if drafts.responseMode === 'direct_post.jwt'}
          <Switch
            label={m.picker_encrypt()}
            hint={m.picker_encrypt_hint()}
            bind:checked={settings.drafts.encryptResponse}
          />
        {/if}
        {#if drafts.responseType === 'id_token'}
          <Switch
            label={m.picker_key_alone()}
            hint={m.picker_key_alone_hint()}
            bind:checked={settings.drafts.acceptKeyAlone}
          />
        {/if}
      </More>
    {/if}
  </Group>
</More>
